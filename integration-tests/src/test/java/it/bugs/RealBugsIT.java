package it.bugs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import it.bugs.PreparedBug.Mode;
import it.bugs.Scores.Score;
import it.support.Child;
import it.support.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Measures how often why names the line that fixed a real bug. {@code src/test/real-bugs/README.md} has the rules. */
@Tag("heavy")
class RealBugsIT {
    private static final String UNDONE = "It passes if the (changes?|lines) .*";
    private static final String SET = System.getProperty("it.bugs", "open");
    private static final Pattern CHOSEN = Pattern.compile(System.getProperty("it.bug", ""));

    @Test
    void whyNamesTheFixedLine() throws Exception {
        List<Bug> bugs = Bug.load(SET).stream()
                .filter(bug -> CHOSEN.matcher(bug.id()).find())
                .toList();
        assertThat(bugs).as("the %s bugs that match %s", SET, CHOSEN).isNotEmpty();
        Release.fetch(bugs.stream()
                .flatMap(bug -> Stream.concat(Stream.of(bug.buggy(), bug.fixed()), bug.dependencies().stream()))
                .toList());
        Scores scores = new Scores();
        try {
            // The inner assertAll puts the bug's id before its failure.
            assertAll(bugs.stream().map(bug -> () -> assertAll(bug.id(), () -> scores.add(score(bug)))));
        } finally {
            System.out.print(scores.table());
            Folders.write(Folders.CACHE.resolve("scores.txt"), scores.table());
        }
    }

    private static Score score(Bug bug) throws Exception {
        PreparedBug prepared = PreparedBug.of(bug);
        List<String> uncommitted = answers(prepared, Mode.UNCOMMITTED, "why", "why --prove");
        List<Place> fixed = prepared.fixedLines(Mode.UNCOMMITTED);
        return new Score(
                bug,
                Place.isHit(prepared.stackTrace(), prepared.fixedLines(Mode.NO_GIT)),
                Place.isHit(answers(prepared, Mode.NO_GIT, "why").get(0), prepared.fixedLines(Mode.NO_GIT)),
                Place.isHit(uncommitted.get(0), fixed),
                uncommitted.get(1).lines().anyMatch(line -> line.matches(UNDONE) && Place.isHit(line, fixed)),
                prepared.notes());
    }

    private static List<String> answers(PreparedBug prepared, Mode mode, String... inputs) throws Exception {
        String name = prepared.bug().id() + (mode == Mode.NO_GIT ? "" : "." + mode.label);
        Project project = prepared.project(mode).project;
        List<Place> fixed = prepared.fixedLines(mode);
        Path script = RunScript.write(name, project, fixed);
        String answer;
        ProcessBuilder command = project.command(script.toString());
        command.command().addAll(List.of(inputs));
        try (Child child = Child.detached(command)) {
            answer = child.endsWith(0);
        }
        Folders.write(
                Folders.CACHE.resolve("answers/" + name + ".txt"),
                "fixed (model-labelled): %s\n\n%s"
                        .formatted(
                                fixed.stream().map(Place::toString).collect(joining(" ")), project.read("transcript")));
        assertThat(Project.resultOf(project.read("output"))).isEqualTo("0 passed, 1 failed");
        assertThat(answer).isNotBlank().doesNotContainPattern("(?m)^error: java\\.|fault of ours");
        return List.of(answer.split("(?m)^\\[\\d+] pry\\(.*\n", -1));
    }
}
