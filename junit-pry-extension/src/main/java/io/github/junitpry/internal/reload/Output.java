package io.github.junitpry.internal.reload;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.source.SourceRoots;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A folder or jar of the project's classes, and the sources that the build made it from. */
final class Output {
    private final Path location;
    private final List<String> classNames;
    private final List<Path> roots;

    Output(Path location, List<String> classNames, List<Path> configuredRoots) {
        this.location = location;
        this.classNames = classNames;
        List<String> files = classNames.stream()
                .filter(name -> !name.contains("$"))
                .map(name -> name.replace('.', '/') + ".java")
                .toList();
        this.roots = Stream.concat(configuredRoots.stream(), SourceRoots.of(location).stream())
                .distinct()
                .filter(root -> Files.isDirectory(root)
                        && !root.toString().matches(".*generated-(test-)?sources.(test-)?annotations"))
                .filter(root -> files.stream().anyMatch(file -> new File(root.toFile(), file).exists()))
                .toList();
    }

    Path location() {
        return location;
    }

    List<String> classNames() {
        return classNames;
    }

    /** Each source file, with the internal name of the class that it is named after. */
    Map<Path, String> sources() throws IOException {
        Map<Path, String> sources = new TreeMap<>();
        for (Path root : roots) {
            try (Stream<Path> files = Files.walk(root)) {
                files.filter(file -> String.valueOf(file.getFileName()).matches("[^-.#]+\\.java"))
                        .forEach(file -> sources.put(
                                file.toAbsolutePath().normalize(),
                                root.relativize(file)
                                        .toString()
                                        .replace(File.separatorChar, '/')
                                        .replaceFirst("\\.java$", "")));
            }
        }
        return sources;
    }

    /** When the build compiled a class. For one that it did not, when it last compiled anything here. */
    FileTime builtAt(String internalName) throws IOException {
        Path file = Files.isDirectory(location) ? location.resolve(internalName + ".class") : location;
        return Files.exists(file)
                ? Files.getLastModifiedTime(file)
                : FileTime.fromMillis(classNames.stream()
                        .mapToLong(
                                name -> new File(location.toFile(), name.replace('.', '/') + ".class").lastModified())
                        .max()
                        .orElse(0));
    }

    /**
     * A new folder for recompiled classes. The build's own stay as they are, so that its next run sees the edits. This
     * one lies beside them, where sources are found by the same rules.
     */
    Path newOverlay() throws IOException {
        Path holder = Files.createTempDirectory(requireNonNull(location.getParent()), "junit-pry-");
        return Files.createDirectory(
                holder.resolve(String.valueOf(location.getFileName()).replaceFirst("\\.jar$", "")));
    }
}
