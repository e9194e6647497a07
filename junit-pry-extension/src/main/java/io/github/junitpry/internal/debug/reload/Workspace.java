package io.github.junitpry.internal.debug.reload;

import io.github.junitpry.agent.instrument.ProjectCode;
import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.internal.base.settings.StartProperties;
import io.github.junitpry.internal.project.CompileStep;
import io.github.junitpry.internal.project.Description;
import io.github.junitpry.internal.project.FileTree;
import io.github.junitpry.internal.project.source.ClassFinder;
import io.github.junitpry.internal.project.source.ClassPath;
import io.github.junitpry.internal.project.source.SourceRoots;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The project's build outputs, and the classes that have been recompiled on top of them. */
final class Workspace {
    /** A Java file, the output that it goes into, and the class that it is named after. */
    record Source(Path file, ClassOutput output, String className) {}

    /** How the sources of one output are compiled. */
    record CompileOptions(List<String> flags, List<Path> classPath) {}

    private final @Nullable ClassLoader loader;
    private final ClassFinder finder;
    private final List<Path> entries;
    private final List<Path> configuredRoots;
    private final OverlayFolders overlays = new OverlayFolders();
    private final ProjectCode project;
    private final FilesAtStart baseline;
    private final ResourceCopies resources;
    private final boolean isRebuilt;
    private final Map<ClassOutput, CompileOptions> recipes = new HashMap<>();
    private Description description = Description.NONE;
    private List<ClassOutput> outputs = new ArrayList<>();

    /** Takes the baseline, by convention: the build tool is not asked until there is something to compile. */
    Workspace(@Nullable ClassLoader loader, ProjectCode project, List<Path> configuredRoots) throws IOException {
        this(loader, project, configuredRoots, StartProperties.readAt(), false);
    }

    private Workspace(
            @Nullable ClassLoader loader,
            ProjectCode project,
            List<Path> configuredRoots,
            Instant start,
            boolean isRebuilt)
            throws IOException {
        ClassPath classPath = ClassPath.of(loader);
        this.project = project;
        this.isRebuilt = isRebuilt;
        this.baseline = new FilesAtStart(start);
        this.resources = new ResourceCopies(baseline, overlays);
        this.loader = loader;
        this.finder = new ClassFinder(classPath, loader, project);
        this.entries = classPath.entries();
        this.configuredRoots = configuredRoots;
        for (Path entry : entries) {
            if (project.isProjectLocation(entry)
                    && classPath.classNames(entry).stream().noneMatch(ProjectCode::isOurs)) {
                outputs.add(0, new ClassOutput(entry, classPath.classNames(entry), configuredRoots, description));
            }
        }
        for (Path root : editable()) {
            baseline.record(root);
        }
        for (ClassOutput output : outputs) {
            if (!output.roots().isEmpty()
                    || output.resources().stream().anyMatch(root -> Files.isDirectory(root.folder()))) {
                baseline.record(output.location());
            }
        }
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            overlays.delete();
                            resources.restore();
                        },
                        "junit-pry clean-up"));
    }

    /** The project as the build tool has just left it, with nothing on top. */
    Workspace rebuilt() throws IOException {
        resources.forget();
        Workspace next = new Workspace(loader, project, configuredRoots, Instant.now(), true);
        next.follow(description);
        return next;
    }

    Set<Path> editableFiles() throws IOException {
        Set<Path> files = new TreeSet<>();
        for (Path root : editable()) {
            files.addAll(FileTree.under(root).keySet());
        }
        return files;
    }

    List<Path> buildFiles() {
        return description.buildFiles();
    }

    boolean isResource(Path file) {
        return outputs.stream()
                .flatMap(output -> output.resources().stream())
                .anyMatch(root -> root.nameOf(file).isPresent());
    }

    /** Whether the build writes sources by other means than annotation processors. */
    boolean generatesSources() {
        return outputs.stream()
                .flatMap(output -> output.roots().stream())
                .anyMatch(root -> Files.isDirectory(root) && isGenerated(root));
    }

    boolean isGenerated(Path file) {
        return description.compileSteps().stream().anyMatch(step -> file.startsWith(step.buildFolder()));
    }

    Set<Path> editable() {
        Set<Path> roots = new LinkedHashSet<>();
        for (ClassOutput output : outputs) {
            roots.addAll(output.roots());
            Stream.ofNullable(SourceRoots.moduleAbove(output.location()))
                    .flatMap(module -> Stream.of("src", "pom.xml", "build.gradle", "build.gradle.kts")
                            .map(module::resolve))
                    .forEach(roots::add);
        }
        return roots;
    }

    void follow(Description told) {
        if (!told.equals(description)) {
            description = told;
            outputs = outputs.stream()
                    .map(output ->
                            new ClassOutput(output.location(), List.copyOf(output.classNames()), configuredRoots, told))
                    .toList();
        }
    }

    boolean isDescribed() {
        return !description.compileSteps().isEmpty();
    }

    /** Those that others depend on tend to come first. */
    List<ClassOutput> outputs() {
        return outputs;
    }

    FilesAtStart baseline() {
        return baseline;
    }

    ResourceCopies resources() {
        return resources;
    }

    /** Where outputs share a root, as Java's and Kotlin's do, a file goes with the one that has its class. */
    Collection<Source> sources() throws IOException {
        Map<Path, Source> sources = new LinkedHashMap<>();
        for (ClassOutput output : outputs) {
            output.sources()
                    .forEach((file, name) -> sources.merge(
                            file,
                            new Source(file, output, name),
                            (first, next) -> first.output().classNames().contains(name)
                                            || !output.classNames().contains(name)
                                    ? first
                                    : next));
        }
        return sources.values();
    }

    boolean mayBeStale(Source source) throws IOException {
        ClassOutput output = source.output();
        Path built = output.fileOf(source.className().replace('.', '/') + ".class");
        if (Files.exists(built) || baseline.wasLoaded(source.file())) {
            return baseline.mayBeStale(source.file(), built);
        }
        // It is new, or the build leaves it out, or it has no class of its own name.
        long lastBuilt = output.classNames().stream()
                .mapToLong(
                        name -> new File(output.location().toFile(), name.replace('.', '/') + ".class").lastModified())
                .max()
                .orElse(Long.MAX_VALUE);
        return baseline.mayHaveChanged(source.file())
                || Files.getLastModifiedTime(source.file()).toMillis() > lastBuilt;
    }

    /** Whether the build passes over a file: it declares a class that was never compiled. */
    boolean isLeftOut(Source source, String text) {
        return !source.output().classNames().contains(source.className())
                && !baseline.wasLoaded(source.file())
                && Pattern.compile("(class|interface|enum|record)\\s+"
                                + Pattern.quote(ClassFinder.simpleName(source.className())) + "\\b")
                        .matcher(text)
                        .find();
    }

    CompileOptions recipe(ClassOutput output) {
        return recipes.computeIfAbsent(output, key -> {
            CompileStep step = output.step();
            if (step == null) {
                List<Path> all = ClassPath.readable(entries);
                return new CompileOptions(
                        CompilerFlags.assumed(
                                output,
                                finder,
                                all.stream().filter(entry -> !isOutput(entry)).toList()),
                        all);
            }
            // An IDE builds elsewhere, and a sibling may have come from a repository. What runs is then the better
            // guide.
            boolean isComplete = description.stepFor(output.location()).isPresent()
                    && step.classPath().stream().allMatch(Files::exists);
            List<Path> running = isComplete ? List.of(output.location()) : entries;
            return new CompileOptions(
                    CompilerFlags.described(step, ClassPath.readable(step.classPath())),
                    ClassPath.readable(Stream.concat(running.stream(), step.classPath().stream())
                            .distinct()
                            .toList()));
        });
    }

    private boolean isOutput(Path entry) {
        return outputs.stream().anyMatch(output -> output.location().equals(entry));
    }

    List<Path> overlayFolders() {
        return overlays.folders();
    }

    /**
     * The class files that a loaded class may have been made from: two, if someone has compiled over it. None if it is
     * new, or if the first is lost.
     */
    List<byte[]> versionsOf(String className, ClassOutput output) throws IOException {
        String name = className.replace('.', '/') + ".class";
        for (Path folder : overlays.folders()) {
            if (Files.exists(folder.resolve(name))) {
                return List.of(Files.readAllBytes(folder.resolve(name)));
            }
        }
        Path built = output.fileOf(name);
        if (!Files.exists(built) || !baseline.mayHaveChanged(built)) {
            return Stream.ofNullable(ClassFiles.read(loader, className)).toList();
        }
        byte[] original = built.equals(output.location()) ? null : baseline.original(built);
        return original == null ? List.of() : List.of(original, Files.readAllBytes(built));
    }

    void accept(Rebuild rebuild) {
        overlays.takeOver(rebuild.overlays());
        rebuild.contents().forEach(baseline::markLoaded);
    }

    /** {@code first} are folders that are not yet accepted. */
    FreshLoader freshLoader(List<Path> first) throws IOException {
        return new FreshLoader(
                Stream.of(
                                first.stream(),
                                overlays.folders().stream(),
                                entries.stream().filter(this::isOutput).flatMap(this::latestOf))
                        .flatMap(Function.identity())
                        .toList(),
                loader);
    }

    /** Compiling does not package, so the folders that a jar was made from are newer than it. */
    private Stream<Path> latestOf(Path output) {
        Stream<Path> folders = isRebuilt && !Files.isDirectory(output)
                ? description.stepFor(output).stream()
                        .flatMap(step -> step.outputs().stream())
                        .filter(Files::isDirectory)
                : Stream.empty();
        return Stream.concat(folders, Stream.of(output));
    }
}
