package io.github.junitpry.internal.source;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/** Finds the source of a class. A file is read once, so that line numbers keep matching the code that runs. */
public final class Sources {

    private final List<Path> configured;
    private final Map<Class<?>, Optional<String>> fileNames = new ConcurrentHashMap<>();
    /** For each loader, class folder and file: its versions, by the id of the first probe that was made for each. */
    private final Map<List<?>, NavigableMap<Integer, Optional<SourceFile>>> files = new ConcurrentHashMap<>();

    public Sources(List<Path> configured) {
        this.configured = configured;
    }

    public Optional<SourceFile> of(Class<?> type) {
        return requireNonNull(versions(type, fileNameOf(type)).lastEntry()).getValue();
    }

    public Optional<SourceFile> of(Location at) {
        return requireNonNull(versions(at.type(), at.sourceFile()).floorEntry(at.probeId()))
                .getValue();
    }

    /** Reads a file again, for code that was swapped in. Frames that were already running keep the text that they had. */
    public void renew(Class<?> type, int firstProbeId) {
        String fileName = fileNameOf(type);
        versions(type, fileName)
                .computeIfAbsent(
                        firstProbeId, id -> find(type, ClassPath.locationOf(type), relativeName(type, fileName)));
    }

    private NavigableMap<Integer, Optional<SourceFile>> versions(Class<?> type, @Nullable String fileName) {
        Path classes = ClassPath.locationOf(type);
        String name = relativeName(type, fileName);
        return files.computeIfAbsent(
                Arrays.asList(type.getClassLoader(), classes, name),
                key -> new ConcurrentSkipListMap<>(Map.of(-1, find(type, classes, name))));
    }

    private @Nullable String fileNameOf(Class<?> type) {
        return fileNames
                .computeIfAbsent(
                        type,
                        key -> Optional.ofNullable(Bytecode.of(type, ClassReader.SKIP_CODE))
                                .map(node -> node.sourceFile))
                .orElse(null);
    }

    public List<Path> configured() {
        return configured;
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
        return new SourceFile(shownName(file), file.toAbsolutePath().normalize(), TextFile.read(file));
    }

    /** Relative to the working directory, where that is short. */
    public static String shownName(Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        Path here = Path.of("").toAbsolutePath();
        Path relative = Objects.equals(here.getRoot(), absolute.getRoot()) ? here.relativize(absolute) : absolute;
        return (relative.startsWith(Path.of("..", "..", "..")) ? absolute : relative).toString();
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
