package io.github.junitpry.internal.debug.reload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.project.ResourceRoot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Puts edited resources on the class path. A class loader cannot be redirected, so in a folder they replace the build's
 * copies, which are restored when the JVM exits.
 */
final class ResourceCopies {
    /** The names of the resources that changed, and what could not be done. */
    record Result(List<String> names, List<String> notes) {}

    /** What the build had written. {@code content} is null if it had no such file. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Replaced(byte @Nullable [] content, FileTime time, byte @Nullable [] by) {}

    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{.*}|@[\\w.-]+@|\\$[a-zA-Z]");

    private final FilesAtStart baseline;
    private final OverlayFolders overlays;
    private final Map<Path, Replaced> replaced = new ConcurrentHashMap<>();

    ResourceCopies(FilesAtStart baseline, OverlayFolders overlays) {
        this.baseline = baseline;
        this.overlays = overlays;
    }

    Result update(List<ClassOutput> outputs) throws IOException {
        Result result = new Result(new ArrayList<>(), new ArrayList<>());
        for (ClassOutput output : outputs) {
            for (ResourceRoot root : output.resources()) {
                for (Map.Entry<Path, String> file : root.files().entrySet()) {
                    if (baseline.mayBeStale(file.getKey(), output.fileOf(file.getValue()))) {
                        copy(file.getKey(), file.getValue(), root, output, result);
                    }
                }
                for (Path file : baseline.deletedUnder(root.folder())) {
                    Optional<String> name = root.nameOf(file);
                    if (name.isPresent() && Files.isDirectory(output.location())) {
                        replace(output.fileOf(name.get()), null);
                        baseline.markDeleted(file);
                        result.names().add(name.get());
                    } else if (name.isPresent()) {
                        result.notes()
                                .add(name.get() + " is gone, but is still in "
                                        + output.location().getFileName() + ". Run the build again.");
                    }
                }
            }
        }
        return result;
    }

    private void copy(Path file, String name, ResourceRoot root, ClassOutput output, Result result) throws IOException {
        byte[] edited = Files.readAllBytes(file);
        byte[] original = baseline.original(file);
        byte[] built = asBuilt(name, output);
        byte[] content = edited;
        // Gradle does not say what it filters, but it shows.
        if (root.isFiltered() || (original != null && built != null && !Arrays.equals(original, built))) {
            List<String> before = lines(original);
            List<String> filled = lines(built);
            List<String> lines = lines(edited);
            boolean linesMatch = original != null && before.size() == filled.size();
            List<String> open = lines.stream()
                    .filter(line -> PLACEHOLDER.matcher(line).find() && !(linesMatch && before.contains(line)))
                    .toList();
            if (!open.isEmpty() && !linesMatch && built != null) {
                result.notes()
                        .add(
                                name
                                        + " has changed, but cannot be loaded: only the build can fill in its placeholders. Run it again.");
                return;
            }
            if (!open.isEmpty()) {
                result.notes()
                        .add("The build filters " + name
                                + ". Its edited lines keep their placeholders until the build runs again.");
            }
            content = lines.stream()
                    .map(line -> PLACEHOLDER.matcher(line).find() && !open.contains(line)
                            ? filled.get(before.indexOf(line))
                            : line)
                    .collect(joining("\n"))
                    .getBytes(ISO_8859_1);
        }
        Path copy = output.fileOf(name);
        boolean isAsBuilt =
                !baseline.wasLoaded(file) && Arrays.equals(content, built) && !baseline.mayHaveChanged(copy);
        if (!isAsBuilt) {
            put(name, content, output);
            result.names().add(name);
        }
        baseline.markLoaded(file, edited);
    }

    private static List<String> lines(byte @Nullable [] content) {
        return content == null ? List.of() : List.of(new String(content, ISO_8859_1).split("\n", -1));
    }

    private byte @Nullable [] asBuilt(String name, ClassOutput output) throws IOException {
        Path copy = output.fileOf(name);
        if (copy.equals(output.location())) {
            try (ZipFile jar = new ZipFile(copy.toFile())) {
                ZipEntry entry = jar.getEntry(name);
                return entry == null ? null : jar.getInputStream(entry).readAllBytes();
            }
        }
        Replaced earlier = replaced.get(copy);
        return baseline.original(copy) != null
                ? baseline.original(copy)
                : earlier != null ? earlier.content() : read(copy);
    }

    private void put(String name, byte[] content, ClassOutput output) throws IOException {
        if (Files.isDirectory(output.location())) {
            replace(output.fileOf(name), content);
        } else {
            OverlayFolders.Folder overlay = output.newOverlay();
            overlays.add(overlay);
            write(overlay.classes().resolve(name), content);
        }
    }

    private void replace(Path copy, byte @Nullable [] content) throws IOException {
        Replaced earlier = replaced.get(copy);
        FileTime time = Files.exists(copy) ? Files.getLastModifiedTime(copy) : FileTime.fromMillis(0);
        replaced.put(
                copy,
                earlier != null
                        ? new Replaced(earlier.content(), earlier.time(), content)
                        : new Replaced(read(copy), time, content));
        write(copy, content);
    }

    /** For when the build has written its own copies again. */
    void forget() {
        replaced.clear();
    }

    /** A copy that someone else has written since is theirs. */
    void restore() {
        replaced.forEach((copy, was) -> {
            try {
                if (Arrays.equals(read(copy), was.by())) {
                    write(copy, was.content());
                    copy.toFile().setLastModified(was.time().toMillis());
                }
            } catch (IOException unwritable) {
                // It holds what the next build would copy there.
            }
        });
    }

    private static byte @Nullable [] read(Path file) throws IOException {
        return Files.isRegularFile(file) ? Files.readAllBytes(file) : null;
    }

    private static void write(Path file, byte @Nullable [] content) throws IOException {
        if (content == null) {
            Files.deleteIfExists(file);
        } else {
            Files.createDirectories(requireNonNull(file.getParent()));
            Files.write(file, content);
        }
    }
}
