package io.github.junitpry.internal.debug.reload;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.internal.base.text.TextFile;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.debug.breakpoint.Breakpoints;
import io.github.junitpry.internal.java.javac.Compilers;
import io.github.junitpry.internal.project.Description;
import io.github.junitpry.internal.project.FileTree;
import io.github.junitpry.internal.project.source.Sources;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Loads edits into the JVM. It hot-swaps loaded classes where the JVM allows that. Otherwise it loads the whole project
 * in a new class loader, in which tests run from then on.
 */
public final class Reloader {
    /**
     * What a reload did.
     *
     * @param sources the texts that were compiled, by path
     * @param resources the names of the resources that changed
     * @param swapped whether the code that is running now has the changes of the sources
     * @param unloadable a sentence for each edit that could not be loaded
     */
    public record Reloaded(
            Map<Path, String> sources, List<String> resources, boolean swapped, List<String> unloadable) {}

    private static final String ASSUMED =
            "the usual folders, the tests' class path with its processors, and the language level of the class files";

    private final Agent agent;
    private final Sources sources;
    private final Compilers compilers;
    private final Breakpoints breakpoints;
    private final AtomicBoolean isWatching = new AtomicBoolean();
    private boolean hasToldOfAssumptions;
    private volatile boolean needsBuild;
    private final AtomicInteger editsLoaded = new AtomicInteger();

    /** A build that failed may have written some of its classes, so only another makes them whole. */
    private boolean isBuildUnfinished;

    /** Quarkus reads its configuration once, as it builds the application. */
    private boolean hasStaleConfiguration;

    private @Nullable Workspace workspace;
    private volatile @Nullable ClassLoader fresh;

    public Reloader(Agent agent, Sources sources, Compilers compilers, Breakpoints breakpoints) {
        this.agent = agent;
        this.sources = sources;
        this.compilers = compilers;
        this.breakpoints = breakpoints;
    }

    /** The loader that has the latest code, if that is not the build's own. */
    public @Nullable ClassLoader freshLoader() {
        return fresh;
    }

    /** How many reloads have changed code. */
    public int editsLoaded() {
        return editsLoaded.get();
    }

    /** Notes in the background what the project's files hold, before anyone edits them. */
    public void watch(Class<?> home) {
        if (!isWatching.getAndSet(true)) {
            // Not before the first listing is out.
            Future<?> unused = Background.after(Duration.ofMillis(200), () -> beforeEditing(home));
        }
    }

    /** Returns once the project's files have been noted. */
    public void beforeEditing(Class<?> home) {
        try {
            baseline(home);
        } catch (IOException | RuntimeException reportedByReload) {
            // That meets the same trouble.
        }
    }

    /** Asks the build tool in the background, so that its answer is there when the user has finished an edit. */
    public void askAhead(Class<?> home) {
        beforeEditing(home);
        Background.start("build tool", () -> describe(home, tool -> {}));
    }

    private synchronized Workspace baseline(Class<?> home) throws IOException {
        if (workspace == null) {
            workspace = new Workspace(home.getClassLoader(), agent.project(), sources.configured());
        }
        return workspace;
    }

    private Description describe(Class<?> home, Consumer<String> waiting) {
        return sources.build().describe(ToolCompilation.classesOf(home), waiting);
    }

    /** Whether the last reload has left an edit that only the build tool can bring in. */
    public boolean needsBuild() {
        return needsBuild;
    }

    private Workspace workspace(Class<?> home, Consumer<String> waiting) throws IOException {
        Compilers.require();
        Workspace project = baseline(home);
        project.follow(describe(home, waiting));
        if (!sources.build().isSettled()) {
            throw new UserException("interrupted while the build tool was being asked, so nothing was loaded.");
        }
        return project;
    }

    /**
     * A compile error is a {@link UserException}, and changes nothing. {@code say} receives messages about delays and
     * assumptions.
     */
    public synchronized Reloaded reload(Class<?> home, Consumer<String> say) throws IOException {
        Workspace project = askedWorkspace(home, say);
        BuildEdits edits = BuildEdits.in(project);
        boolean canBuild = canBuild(project, edits, home);
        if (canBuild && (edits.needCompiling() || isBuildUnfinished)) {
            return reloadByTool(project, edits, home, say);
        }
        Rebuild rebuild = rebuild(project, Map.of());
        if (canBuild && rebuild.concernsOtherLanguages()) {
            rebuild.overlays().delete();
            return reloadByTool(project, edits, home, say);
        }
        List<String> notes = new ArrayList<>();
        Stream.concat(edits.buildFiles().stream(), edits.sources().stream())
                .forEach(
                        file -> notes.add(
                                file.getFileName()
                                        + " has changed, but cannot be loaded into this JVM. The old code still runs; run the build again."));
        needsBuild = !notes.isEmpty();
        edits.deleted()
                .forEach(file -> notes.add(file.getFileName()
                        + " is gone, but its classes cannot be unloaded. Run the build again to do without them."));
        ClassLoader latest = requireNonNullElse(fresh, home.getClassLoader());
        boolean changesCode = rebuild.changesAnything();
        boolean swapped = true;
        if (changesCode) {
            editsLoaded.incrementAndGet();
            breakpoints.follow(rebuild.texts());
            rebuild.originals().forEach(sources::keepAsBuilt);
            List<OverlayFolders.Folder> made =
                    new ArrayList<>(rebuild.overlays().all());
            Collections.reverse(made);
            made.forEach(folder -> sources.addOverlay(folder.classes(), folder.over(), folder.generated()));
            swapped = !rebuild.needsFreshClasses() && swap(rebuild, latest);
            if (!swapped && isUnderQuarkus(home)) {
                rebuild.overlays().delete();
                throw new UserException(
                        UserException.Code.NEEDS_BUILD,
                        "Quarkus builds the application as the run starts, so it takes only edits to method bodies, and nothing was loaded.",
                        "Undo the rest of this edit, or run the build again.");
            }
        } else {
            rebuild.overlays().delete();
        }
        List<Path> compiledInto = rebuild.overlays().all().stream()
                .map(OverlayFolders.Folder::over)
                .toList();
        project.accept(rebuild);
        fresh = swapped ? fresh : project.freshLoader(List.of());
        ResourceCopies.Result resources = project.resources().update(project.outputs());
        if (canBuild && !resources.notes().isEmpty()) {
            Reloaded built = reloadByTool(project, edits, home, say);
            return new Reloaded(
                    rebuild.texts(),
                    Stream.concat(resources.names().stream(), built.resources().stream())
                            .distinct()
                            .toList(),
                    false,
                    List.of());
        }
        notes.addAll(resources.notes());
        hasStaleConfiguration |=
                isUnderQuarkus(home) && resources.names().stream().anyMatch(name -> name.startsWith("application"));
        needsBuild |= !resources.notes().isEmpty() || hasStaleConfiguration;
        if (!resources.names().isEmpty() && isUnderQuarkus(home)) {
            notes.add(
                    "What Quarkus read from a resource as it started stays as it was. Run the build again to change that.");
        } else if (!resources.names().isEmpty()) {
            // A static field, or a framework's cache of contexts, may hold what it read before.
            fresh = project.freshLoader(List.of());
        }
        boolean assumes = sources.build().whyUnknown().isPresent()
                || (project.isDescribed()
                        && project.outputs().stream()
                                .anyMatch(output -> output.step() == null && compiledInto.contains(output.location())));
        if (assumes && !hasToldOfAssumptions) {
            hasToldOfAssumptions = true;
            say.accept(assumptions());
        }
        return new Reloaded(
                changesCode ? rebuild.texts() : Map.of(),
                resources.names(),
                swapped && latest == home.getClassLoader(),
                notes);
    }

    private Workspace askedWorkspace(Class<?> home, Consumer<String> say) throws IOException {
        return workspace(
                home, tool -> say.accept("Asking " + tool + " how it compiles this project. The answer is kept."));
    }

    /** A changed build would compile against a class path that this JVM does not have. */
    private static boolean canBuild(Workspace project, BuildEdits edits, Class<?> home) {
        return project.isDescribed() && edits.buildFiles().isEmpty() && !isUnderQuarkus(home);
    }

    /** The edited files that a reload would have to leave out. */
    public synchronized List<Path> unloadableEdits(Class<?> home, Consumer<String> say) throws IOException {
        Workspace project = askedWorkspace(home, say);
        BuildEdits edits = BuildEdits.in(project);
        return canBuild(project, edits, home)
                ? List.of()
                : Stream.concat(edits.buildFiles().stream(), edits.sources().stream())
                        .toList();
    }

    /** The command that builds the project and runs a class of tests in a new JVM, if a tool is known to build it. */
    public Optional<String> commandFor(Class<?> testClass) {
        return sources.build()
                .commandFor(
                        ToolCompilation.classesOf(testClass),
                        testClass.getName().replaceFirst("\\$.*", ""));
    }

    private Reloaded reloadByTool(Workspace project, BuildEdits edits, Class<?> home, Consumer<String> say)
            throws IOException {
        Map<Path, byte[]> edited = new TreeMap<>();
        for (Path file : project.editableFiles()) {
            if (!project.isGenerated(file) && project.baseline().mayHaveChanged(file)) {
                edited.put(file, Files.readAllBytes(file));
            }
        }
        isBuildUnfinished = true;
        new ToolCompilation(project, sources, home)
                .run(tool -> say.accept("Only the build can compile this edit, so " + tool + " is running."));
        isBuildUnfinished = false;
        needsBuild = false;
        Workspace rebuilt = project.rebuilt();
        Map<Path, String> texts = new TreeMap<>();
        List<String> others = new ArrayList<>();
        edited.forEach((file, content) -> {
            // A file that was saved again during the build then still counts as edited.
            rebuilt.baseline().markLoaded(file, content);
            if (project.isResource(file)) {
                others.add(String.valueOf(file.getFileName()));
            } else {
                texts.put(file, TextFile.decode(content, null).text());
            }
        });
        edits.deleted().forEach(file -> others.add(file.getFileName() + " (deleted)"));
        breakpoints.follow(texts);
        sources.forgetEdits();
        workspace = rebuilt;
        fresh = rebuilt.freshLoader(List.of());
        return new Reloaded(texts, others, false, List.of());
    }

    /** Its tests run only in its own loader, and there the application's classes are those that it generated code for. */
    private static boolean isUnderQuarkus(Class<?> home) {
        return home.getClassLoader() != null
                && home.getClassLoader().getClass().getName().startsWith("io.quarkus.");
    }

    private Rebuild rebuild(Workspace project, Map<Path, String> unsaved) throws IOException {
        try {
            return new Rebuild(project, unsaved);
        } catch (UserException refused) {
            throw project.isDescribed() ? refused : new UserException(refused.getMessage() + "\n" + assumptions());
        }
    }

    private String assumptions() {
        return sources.build()
                        .whyUnknown()
                        .map(reason -> "The build cannot be asked (" + reason + ")")
                        .orElse("No Maven or Gradle build describes these classes")
                + ", so this assumes " + ASSUMED + ".";
    }

    private boolean swap(Rebuild rebuild, ClassLoader loader) throws IOException {
        Map<Class<?>, byte[]> classFiles = new HashMap<>();
        int firstNewProbe;
        try {
            for (Map.Entry<String, byte[]> file :
                    rebuild.overlays().classFiles().entrySet()) {
                Class<?> type = Class.forName(file.getKey(), false, loader);
                classFiles.put(type, CoverageMembers.addTo(file.getValue(), type));
            }
            firstNewProbe = agent.probes().size();
            if (!agent.transformer().redefine(classFiles)) {
                return false;
            }
        } catch (ClassNotFoundException | LinkageError unloadable) {
            return false;
        }
        classFiles.forEach((type, bytes) -> {
            compilers.replace(type, bytes);
            sources.renew(type, firstNewProbe);
        });
        return true;
    }

    /** Compiles texts in place of their files, and lends a loader that has them. Nothing of it stays. */
    public synchronized <T> T withTrial(Class<?> home, Map<Path, String> texts, Function<FreshLoader, T> use)
            throws IOException {
        Workspace project = workspace(home, tool -> {});
        Map<Path, String> unsaved = new HashMap<>();
        for (Workspace.Source source : project.sources()) {
            texts.forEach((file, text) -> {
                if (source.file().endsWith(requireNonNull(file.getFileName()))
                        && FileTree.real(file).equals(FileTree.real(source.file()))) {
                    unsaved.put(source.file(), text);
                }
            });
        }
        Rebuild rebuild = rebuild(project, unsaved);
        try (FreshLoader loader = project.freshLoader(rebuild.overlays().folders())) {
            return use.apply(loader);
        } finally {
            rebuild.overlays().delete();
        }
    }

    /** The encoding that the build reads a class's source in, if it says. */
    public synchronized Optional<Charset> encodingOf(Class<?> type, Class<?> home) throws IOException {
        return workspace(home, tool -> {}).outputs().stream()
                .filter(output -> output.classNames().contains(type.getName()))
                .findFirst()
                .map(ClassOutput::encoding);
    }
}
