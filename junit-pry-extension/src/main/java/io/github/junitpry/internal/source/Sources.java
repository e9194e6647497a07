package io.github.junitpry.internal.source;

import io.github.junitpry.internal.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** Finds the source of a class. A file is read once, so that line numbers keep matching the code that runs. */
public final class Sources {
    private final List<Path> configured;
    private final Map<String, Optional<SourceFile>> files = new ConcurrentHashMap<>();

    public Sources(List<Path> configured) {
        this.configured = configured;
    }

    public Optional<SourceFile> of(Class<?> type) {
        ClassNode node = Bytecode.of(type, ClassReader.SKIP_CODE);
        return of(type, node == null ? null : node.sourceFile);
    }

    public Optional<SourceFile> of(Class<?> type, @Nullable String fileName) {
        String relative = relativeName(type, fileName);
        Path classes = ClassPath.locationOf(type);
        return files.computeIfAbsent(classes + "!" + relative, key -> find(type, classes, relative));
    }

    /** As in {@code shop/CartTest.java}. */
    public static String relativeName(Class<?> type, @Nullable String fileName) {
        String name = type.getName();
        String folder = name.substring(0, name.lastIndexOf('.') + 1).replace('.', '/');
        return folder
                + (fileName != null
                        ? fileName
                        : name.substring(folder.length()).replaceFirst("(?<=.)\\$.*", "") + ".java");
    }

    private Optional<SourceFile> find(Class<?> type, @Nullable Path classes, String relative) {
        List<Path> roots = new ArrayList<>(configured);
        roots.addAll(SourceRoots.of(classes));
        List<String> names = new ArrayList<>(List.of(relative, type.getModule().getName() + "/" + relative));
        // Kotlin's files often leave out the first folders of their package.
        for (int slash = relative.indexOf('/');
                slash >= 0 && relative.endsWith(".kt");
                slash = relative.indexOf('/', slash + 1)) {
            names.add(relative.substring(slash + 1));
        }
        for (Path root : roots) {
            for (String name : names) {
                try {
                    SourceFile found =
                            Files.isRegularFile(root) ? fromArchive(root, name) : fromFolder(root.resolve(name));
                    if (found != null) {
                        return Optional.of(found);
                    }
                } catch (IOException | InvalidPathException unreadable) {
                    // Another root may have it.
                }
            }
        }
        return Optional.empty();
    }

    private static @Nullable SourceFile fromFolder(Path file) throws IOException {
        return Files.isRegularFile(file) ? read(file) : null;
    }

    public static SourceFile read(Path file) throws IOException {
        Path absolute = file.toAbsolutePath().normalize();
        Path here = Path.of("").toAbsolutePath();
        Path relative = Objects.equals(here.getRoot(), absolute.getRoot()) ? here.relativize(absolute) : absolute;
        Path shown = relative.startsWith(Path.of("..", "..", "..")) ? absolute : relative;
        return new SourceFile(shown.toString(), absolute, TextFile.read(absolute));
    }

    private static @Nullable SourceFile fromArchive(Path archive, String name) throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            ZipEntry entry = zip.getEntry(name);
            return entry == null
                    ? null
                    : new SourceFile(
                            archive.getFileName() + "!/" + name, archive, TextFile.read(zip.getInputStream(entry)));
        }
    }
}
