package it.bugs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import it.support.Jars;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A bug's two projects, built and checked once, and again when the bug or the code that builds them changes. */
record PreparedBug(Bug bug) {
    private static final List<Class<?>> BUILDERS = List.of(
            PreparedBug.class, BugProject.class, HarmlessEdits.class, EditFinder.class, Hunk.class, Release.class);

    enum Mode {
        NO_GIT("no-git"),
        UNCOMMITTED("uncommitted");

        final String label;

        Mode(String label) {
            this.label = label;
        }
    }

    static PreparedBug of(Bug bug) throws Exception {
        PreparedBug prepared = new PreparedBug(bug);
        Path stampFile = prepared.file("stamp");
        String stamp = stamp(bug);
        if (!Files.exists(stampFile) || !Files.readString(stampFile).equals(stamp)) {
            Folders.emptied(stampFile.getParent());
            prepared.checkFixedRelease();
            prepared.buildUncommitted(prepared.buildWithNoGit());
            Files.writeString(stampFile, stamp);
        }
        return prepared;
    }

    private static String stamp(Bug bug) throws IOException {
        StringBuilder inputs = new StringBuilder(bug.text()).append(Runtime.version());
        for (Class<?> builder : BUILDERS) {
            inputs.append(Files.readString(Jars.CHECKOUT.resolve(
                    "integration-tests/src/test/java/it/bugs/" + builder.getSimpleName() + ".java")));
        }
        return Integer.toHexString(inputs.toString().hashCode());
    }

    BugProject project(Mode mode) throws IOException {
        return new BugProject(bug, bug.buggy(), file(mode.label));
    }

    List<Place> fixedLines(Mode mode) throws IOException {
        return Place.allIn(Files.readString(file(mode.label + ".fixed")));
    }

    String stackTrace() throws IOException {
        return Files.readString(file("stack-trace"));
    }

    /** Where the uncommitted mode falls short of its definition. */
    String notes() throws IOException {
        return Files.readString(file("notes"));
    }

    private void checkFixedRelease() throws Exception {
        assertThat(new BugProject(bug, bug.fixed(), file("fixed")).compile().failure())
                .as("the failure on the fixed release")
                .isEmpty();
        Files.delete(Folders.emptied(file("fixed")));
    }

    private Throwable buildWithNoGit() throws Exception {
        BugProject project = project(Mode.NO_GIT).compile();
        Throwable failure =
                project.failure().orElseThrow(() -> new AssertionError("the test passes on the buggy release"));
        Files.writeString(file("stack-trace"), trimmedTrace(failure));
        saveFixedLines(Mode.NO_GIT, project, new HarmlessEdits(List.of(), 0));
        return failure;
    }

    private void buildUncommitted(Throwable failure) throws Exception {
        BugProject project = project(Mode.UNCOMMITTED).compile();
        HarmlessEdits harmless = HarmlessEdits.choose(bug, project);
        assertThat(harmless.edits()).hasSize(HarmlessEdits.COUNT);
        List<String> endings = bug.hunks().stream().map(Hunk::file).distinct().toList();
        for (String ending : endings) {
            Files.write(project.sources.resolve(bug.buggy().find(ending)), withFix(ending));
        }
        assertThat(project.compile().failure())
                .as("the failure with the fix alone")
                .isEmpty();
        project.commit();
        for (String ending : endings) {
            String name = bug.buggy().find(ending);
            Files.write(project.sources.resolve(name), bug.buggy().lines(name));
        }
        harmless.apply();
        assertThat(project.compile().failure().map(PreparedBug::summary))
                .as("the failure among harmless edits")
                .contains(summary(failure));
        saveFixedLines(Mode.UNCOMMITTED, project, harmless);
        List<String> notes = new ArrayList<>();
        if (bug.hasRenames()) {
            notes.add("the fix compiles alone only with a name replaced");
        }
        if (harmless.run() < HarmlessEdits.COUNT / 2) {
            notes.add("edits on lines that run: only " + harmless.run());
        }
        Files.writeString(file("notes"), String.join("; ", notes));
    }

    private List<String> withFix(String ending) throws IOException {
        List<String> lines = new ArrayList<>(bug.buggy().lines(bug.buggy().find(ending)));
        List<String> fixed = bug.fixed().lines(bug.fixed().find(ending));
        bug.hunks().stream()
                .filter(hunk -> hunk.file().equals(ending))
                .sorted(Comparator.comparingInt(Hunk::first).reversed())
                .forEachOrdered(hunk -> {
                    List<String> replaced = lines.subList(hunk.first() - 1, hunk.last());
                    replaced.clear();
                    fixed.subList(hunk.fixedFirst() - 1, hunk.fixedLast())
                            .forEach(line -> replaced.add(bug.renamed(line)));
                });
        return lines;
    }

    private void saveFixedLines(Mode mode, BugProject project, HarmlessEdits harmless) throws IOException {
        List<Place> places = new ArrayList<>();
        for (Hunk hunk : bug.hunks().stream().filter(Hunk::isLabel).toList()) {
            String name = bug.buggy().find(hunk.file());
            Path source = project.sources.resolve(name);
            for (int line : hunk.lines(bug.buggy().lines(name))) {
                places.add(new Place(source.getFileName().toString(), harmless.moved(source, line)));
            }
        }
        Files.writeString(
                file(mode.label + ".fixed"),
                places.stream().distinct().map(Place::toString).collect(joining(" ")));
    }

    /** Without the names of locals, which the JVM's own messages have and an edit may change. */
    private static String summary(Throwable failure) {
        return failure.toString().replaceAll(" because .* is null", "");
    }

    /** Leaves out the frames below the test, as build tools do, so that the causes come within the lines read. */
    private String trimmedTrace(Throwable failure) {
        for (Throwable each = failure; each != null; each = each.getCause()) {
            StackTraceElement[] frames = each.getStackTrace();
            List<String> classes =
                    Stream.of(frames).map(StackTraceElement::getClassName).toList();
            each.setStackTrace(Arrays.copyOf(frames, classes.lastIndexOf(bug.testClass()) + 1));
        }
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return trace.toString();
    }

    private Path file(String name) {
        return Folders.CACHE.resolve("projects").resolve(bug.id()).resolve(name);
    }
}
