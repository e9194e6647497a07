package io.github.junitpry.internal.project.source;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.text.TextFile;
import io.github.junitpry.internal.project.ProjectBuild;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/** Finds the source of a class. A file is read once, so that line numbers keep matching the code that runs. */
public final class Sources {

    private static final ClassValue<Optional<Path>> LOCATIONS = new ClassValue<>() {
        @Override
        protected Optional<Path> computeValue(Class<?> type) {
            return Optional.ofNullable(ClassPath.locationOf(type));
        }
    };

    private final List<Path> configured;
    private final ProjectBuild build = new ProjectBuild();

    /** For each folder of recompiled classes, the build's output that it lies over. */
    private final Map<Path, Path> outputsUnder = new ConcurrentHashMap<>();

    /** What annotation processors have written since the build, newest first. */
    private final List<Path> regenerated = new CopyOnWriteArrayList<>();

    /** The texts that the build compiled, of the files that have been edited since. */
    private final Map<Path, TextFile> asBuilt = new ConcurrentHashMap<>();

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

    /** As in {@code src/test/java/shop/CartTest.java}, also where there is no source. */
    public String nameOf(Location at) {
        return of(at).map(SourceFile::name).orElse(relativeName(at.type(), at.sourceFile()));
    }

    /** Where a line of a class as it was built is now. {@code latest} is that class, or its namesake on fresh classes. */
    public int movedLine(int line, Class<?> built, Class<?> latest) {
        Optional<SourceFile> before =
                requireNonNull(versions(built, fileNameOf(built)).firstEntry()).getValue();
        Optional<SourceFile> now = of(latest);
        return before.isEmpty() || now.isEmpty() || before.equals(now)
                ? line
                : Diffs.movedLine(
                        line, before.get().content().text(), now.get().content().text());
    }

    /** Reads a file again, for code that was swapped in. Frames that were already running keep the text that they had. */
    public void renew(Class<?> type, int firstProbeId) {
        String fileName = fileNameOf(type);
        versions(type, fileName).computeIfAbsent(firstProbeId, id -> find(type, relativeName(type, fileName), true));
    }

    /** Makes a folder of recompiled classes known, and that of the sources that were generated with them. */
    public void addOverlay(Path classes, Path over, Path generated) {
        outputsUnder.put(classes, over);
        regenerated.add(0, generated);
    }

    /** Keeps the text that the build compiled, for the code that still runs from it. */
    public void keepAsBuilt(Path file, TextFile text) {
        asBuilt.putIfAbsent(file, text);
    }

    /** For when the build has compiled the files as they are now. Code that has been listed keeps its text. */
    public void forgetEdits() {
        asBuilt.clear();
        regenerated.clear();
    }

    public ProjectBuild build() {
        return build;
    }

    private NavigableMap<Integer, Optional<SourceFile>> versions(Class<?> type, @Nullable String fileName) {
        Path classes = LOCATIONS.get(type).orElse(null);
        String name = relativeName(type, fileName);
        return files.computeIfAbsent(
                Arrays.asList(type.getClassLoader(), classes, name),
                key -> new ConcurrentSkipListMap<>(Map.of(-1, find(type, name, false))));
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
        if (fileName != null && fileName.contains("/")) {
            return fileName.replaceFirst("^/", "");
        }
        String name = type.getName();
        String folder = name.substring(0, name.lastIndexOf('.') + 1).replace('.', '/');
        return folder
                + (fileName != null
                        ? fileName
                        : name.substring(folder.length()).replaceFirst("(?<=.)\\$.*", "") + ".java");
    }

    private Optional<SourceFile> find(Class<?> type, String relative, boolean isSwapped) {
        Path location = ClassPath.locationOf(type);
        Path built = location == null ? null : outputsUnder.getOrDefault(location, location);
        SourceSearch search = new SourceSearch(configured, build);
        if (isSwapped || !Objects.equals(built, location)) {
            return search.find(type, built, relative, regenerated);
        }
        return search.find(type, built, relative, List.of())
                .map(file -> asBuilt.containsKey(file.path())
                        ? new SourceFile(file.name(), file.path(), requireNonNull(asBuilt.get(file.path())))
                        : file);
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
}
