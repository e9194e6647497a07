package io.github.junitpry.internal.debug.reload;

import io.github.junitpry.internal.project.FileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot of the project's files from when its tests began. An IDE may overwrite the classes that are loaded, and
 * git may restore a file that is older than they are, so neither the files on disk nor their timestamps show which code
 * is running.
 */
final class FilesAtStart {
    private static final int LARGEST_FILE = 1 << 20;

    private final Instant start;
    private final Map<Path, byte[]> contents = new HashMap<>();
    private final Set<Path> present = new TreeSet<>();
    private final Map<Path, byte[]> loaded = new HashMap<>();
    private long room = Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 16);

    FilesAtStart(Instant start) {
        this.start = start;
    }

    /** Reads what has not been touched since the start, as far as there is room. The rest is judged by its times. */
    void record(Path root) throws IOException {
        for (Map.Entry<Path, BasicFileAttributes> entry : FileTree.under(root).entrySet()) {
            Path file = entry.getKey();
            if (present.add(file) && entry.getValue().size() < Math.min(room, LARGEST_FILE)) {
                try {
                    byte[] bytes = Files.readAllBytes(file);
                    if (!isTouched(file)) {
                        contents.put(file, bytes);
                        room -= bytes.length;
                    }
                } catch (IOException goneOrForbidden) {
                    present.remove(file);
                }
            }
        }
    }

    byte @Nullable [] original(Path file) {
        return contents.get(file);
    }

    /** Whether anything has written the file since the start. */
    boolean isTouched(Path file) throws IOException {
        // No one can set the time of the last change of status, as cp -p and touch set the other.
        String attribute =
                file.getFileSystem().supportedFileAttributeViews().contains("unix") ? "unix:ctime" : "lastModifiedTime";
        return ((FileTime) Files.getAttribute(file, attribute)).toInstant().isAfter(start);
    }

    /** Whether the file is known to differ from what was last loaded. */
    boolean isEdited(Path file) throws IOException {
        byte[] known = loaded.getOrDefault(file, contents.get(file));
        return known != null && !Arrays.equals(known, Files.readAllBytes(file));
    }

    /** Whether it may differ from the start. */
    boolean mayHaveChanged(Path file) throws IOException {
        return contents.containsKey(file) ? isEdited(file) : isTouched(file);
    }

    /** Whether it may differ from what runs. {@code built} is what the build made of it, which need not exist. */
    boolean mayBeStale(Path file, Path built) throws IOException {
        if (loaded.containsKey(file)) {
            return isEdited(file);
        }
        return mayHaveChanged(file)
                || (Files.exists(built)
                        && (Files.getLastModifiedTime(file).compareTo(Files.getLastModifiedTime(built)) > 0
                                || mayHaveChanged(built)));
    }

    void markLoaded(Path file, byte[] content) {
        loaded.put(file, content);
        present.add(file);
    }

    boolean wasLoaded(Path file) {
        return loaded.containsKey(file);
    }

    List<Path> deletedUnder(Path root) {
        return present.stream()
                .filter(file -> file.startsWith(root) && !Files.exists(file))
                .toList();
    }

    /** Whatever comes back under this name is new. */
    void markDeleted(Path file) {
        present.remove(file);
        contents.remove(file);
        loaded.remove(file);
    }
}
