package io.github.junitpry.internal.project.source;

import io.github.junitpry.internal.base.text.TextFile;
import io.github.junitpry.internal.project.CompileStep;
import io.github.junitpry.internal.project.FileTree;
import io.github.junitpry.internal.project.ProjectBuild;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Looks for the source of a class. It tries what is quick first, and asks the build tool last. */
record SourceSearch(List<Path> configured, ProjectBuild build) {
    /** {@code classes} is where the build put the class, and null for the JDK. {@code first} are roots to try before all. */
    Optional<SourceFile> find(Class<?> type, @Nullable Path classes, String relative, List<Path> first) {
        boolean isBuiltHere = classes != null && (!first.isEmpty() || isBuiltHere(type, classes));
        List<Path> roots = new ArrayList<>(first);
        roots.addAll(configured);
        if (classes != null && isBuiltHere && build.isSettled()) {
            roots.addAll(describedRoots(classes));
        }
        roots.addAll(SourceRoots.of(classes));
        List<String> names = names(type, relative);
        Optional<SourceFile> found = byName(roots, names);
        if (classes == null || !isBuiltHere) {
            return found;
        }
        return found.or(() -> anywhereIn(SourceRoots.compiledInto(classes), names))
                .or(() -> anywhereIn(
                        roots.stream()
                                .filter(root -> SourceRoots.holdsOnlySources(root) || configured.contains(root))
                                .toList(),
                        names))
                .or(() -> anywhereIn(describedRoots(classes), names))
                .map(file -> inTheBuildsEncoding(file, classes));
    }

    /** A proxy shares the location of the class that it stands for, but has no file there. */
    private static boolean isBuiltHere(Class<?> type, Path classes) {
        Path folder = classes.getParent();
        return Files.isDirectory(classes)
                ? new File(classes.toFile(), type.getName().replace('.', '/') + ".class").exists()
                : folder != null && (folder.endsWith("target") || folder.endsWith("libs"));
    }

    private List<Path> describedRoots(Path classes) {
        return build.describe(classes, tool -> {}).stepFor(classes).stream()
                .flatMap(step -> Stream.concat(step.sourceRoots().stream(), step.generated().stream()))
                .toList();
    }

    private static List<String> names(Class<?> type, String relative) {
        List<String> names = new ArrayList<>(List.of(relative, type.getModule().getName() + "/" + relative));
        // Kotlin's files often leave out the first folders of their package.
        for (int slash = relative.indexOf('/');
                slash >= 0 && relative.endsWith(".kt");
                slash = relative.indexOf('/', slash + 1)) {
            names.add(relative.substring(slash + 1));
        }
        return names;
    }

    private static Optional<SourceFile> byName(List<Path> roots, List<String> names) {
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

    /** A compiler takes a file from any folder, whatever its package. */
    private static Optional<SourceFile> anywhereIn(List<Path> roots, List<String> names) {
        String relative = names.get(0);
        int slash = relative.lastIndexOf('/') + 1;
        String packagePrefix = relative.substring(0, slash).replace('/', '.');
        return byName(roots, names).or(() -> {
            try {
                for (Path root : roots) {
                    for (Path file : FileTree.under(root).keySet()) {
                        if (file.endsWith(relative.substring(slash))
                                && SourceRoots.packagePrefixOf(file).equals(packagePrefix)) {
                            return Optional.of(Sources.read(file));
                        }
                    }
                }
            } catch (IOException | InvalidPathException unreadable) {
                // The listing says that there is none.
            }
            return Optional.empty();
        });
    }

    /** Only the build knows the code page of a file that is not Unicode. */
    private SourceFile inTheBuildsEncoding(SourceFile file, Path classes) {
        if (!file.content().guessed() || file.isInArchive()) {
            return file;
        }
        Charset encoding = build.describe(classes, tool -> {})
                .stepFor(classes)
                .map(CompileStep::encoding)
                .orElse(null);
        try {
            return new SourceFile(file.name(), file.path(), TextFile.decode(Files.readAllBytes(file.path()), encoding));
        } catch (IOException unreadable) {
            return file;
        }
    }

    private static @Nullable SourceFile fromFolder(Path file) throws IOException {
        return Files.isRegularFile(file) ? Sources.read(file) : null;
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
