package io.github.junitpry.internal.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** Lists a project's files, without build outputs and editors' temporary files. */
public final class FileTree {
    private static final List<String> TOOL_FOLDERS =
            List.of(".git", ".gradle", ".idea", ".kotlin", ".svn", "node_modules");
    private static final List<String> BUILD_FOLDERS = List.of("target", "build");

    private FileTree() {}

    /** The file itself, if it is one. */
    public static SortedMap<Path, BasicFileAttributes> under(Path root) throws IOException {
        SortedMap<Path, BasicFileAttributes> files = new TreeMap<>();
        Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes facts) {
                return !folder.equals(root) && isMadeByATool(folder)
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes facts) {
                String name = String.valueOf(file.getFileName());
                if (facts.isRegularFile()
                        && !name.endsWith("~")
                        && !name.endsWith(".swp")
                        && !name.startsWith("#")
                        && !name.equals(".DS_Store")) {
                    files.put(file, facts);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException goneOrForbidden) {
                return FileVisitResult.CONTINUE;
            }
        });
        return files;
    }

    /** A package may be called {@code build} too. */
    private static boolean isMadeByATool(Path folder) {
        String name = String.valueOf(folder.getFileName());
        Path parent = requireNonNull(folder.getParent());
        return TOOL_FOLDERS.contains(name)
                || (BUILD_FOLDERS.contains(name)
                        && (BuildTool.hasBuildFile(parent) || Files.isDirectory(parent.resolve("src"))));
    }

    /** Differs once any file's name, size or time does. */
    public static String fingerprint(List<Path> roots) throws IOException {
        CRC32C checksum = new CRC32C();
        int count = 0;
        for (Path root : roots) {
            for (Map.Entry<Path, BasicFileAttributes> file : under(root).entrySet()) {
                BasicFileAttributes facts = file.getValue();
                checksum.update((file.getKey() + " " + facts.size() + " "
                                + facts.lastModifiedTime().to(TimeUnit.MICROSECONDS))
                        .getBytes(UTF_8));
                count++;
            }
        }
        return count + "-" + checksum.getValue();
    }

    static boolean anyChangedSince(List<Path> roots, Instant time) throws IOException {
        return !changedSince(roots, time).isEmpty();
    }

    public static List<Path> changedSince(List<Path> roots, Instant time) throws IOException {
        List<Path> changed = new ArrayList<>();
        Instant now = Instant.now();
        for (Path root : roots) {
            under(root).forEach((file, facts) -> {
                Instant modified = facts.lastModifiedTime().toInstant();
                // A file from a clock that runs ahead was not saved just now.
                if (modified.isAfter(time) && !modified.isAfter(now.plusSeconds(2))) {
                    changed.add(file);
                }
            });
        }
        return changed;
    }

    public static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException absent) {
            return path.toAbsolutePath().normalize();
        }
    }

    /** Deletes what it can, and follows no link. */
    public static void delete(Path root) {
        File[] children = Files.isSymbolicLink(root) ? null : root.toFile().listFiles();
        Stream.of(requireNonNullElse(children, new File[0])).forEach(child -> delete(child.toPath()));
        root.toFile().delete();
    }
}
