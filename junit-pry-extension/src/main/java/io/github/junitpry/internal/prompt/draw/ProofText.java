package io.github.junitpry.internal.prompt.draw;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.debug.prove.Proof;
import java.util.ArrayList;
import java.util.List;

/** Words a {@link Proof}. */
public final class ProofText {
    public static final String WARNING =
            "This runs the test again many times, also on paths that the code would not take, so its side effects repeat.";

    private static final int CHANGES_NAMED = 6;

    private ProofText() {}

    /** {@code hasMoments} is false where no prompt could go to one. */
    public static List<String> linesOf(Proof proof, boolean hasMoments) {
        List<String> lines = new ArrayList<>();
        proof.fixes()
                .forEach(fix -> lines.add("It passes if "
                        + (fix instanceof Proof.Turned turned ? of(turned, hasMoments) : of((Proof.Undone) fix))
                        + "."));
        String tried = proof.runs() + (proof.runs() == 1 ? " run" : " runs");
        String nothing = lines.isEmpty() ? "Nothing that was tried fixes it. " : "";
        switch (proof.ending()) {
            case PASSES_UNCHANGED ->
                lines.add(
                        "Nothing can be proved: on fresh classes the test does not fail, even with nothing changed. It may"
                                + " depend on what ran before it, which pry flaky finds.");
            case CANNOT_RUN -> lines.add("Nothing can be proved, because the test cannot be run on fresh classes.");
            case TIME_LIMIT -> lines.add(nothing + "The time was up after " + tried + ".");
            case INTERRUPTED -> lines.add(nothing + "The search was interrupted after " + tried + ".");
            case COMPLETE -> {
                if (lines.isEmpty()) {
                    lines.add(nothing + "Changes to undo: " + proof.changes() + ". Conditions turned: "
                            + proof.conditions() + ".");
                }
            }
        }
        return lines;
    }

    private static String of(Proof.Undone undone) {
        List<Proof.Change> changes = undone.changes();
        if (changes.size() == 1 && changes.get(0).isDeletion()) {
            return "the lines that were deleted after " + placeOf(changes.get(0)) + " are put back";
        }
        String places =
                changes.stream().limit(CHANGES_NAMED).map(ProofText::placeOf).collect(joining(" and "));
        return changes.size() == 1
                ? "the change at " + places + " is undone"
                : "the changes at " + places
                        + (changes.size() > CHANGES_NAMED ? " and " + (changes.size() - CHANGES_NAMED) + " more" : "")
                        + " are undone together";
    }

    private static String placeOf(Proof.Change change) {
        return change.file() + ":" + change.line() + (change.lastLine() > change.line() ? "-" + change.lastLine() : "");
    }

    private static String of(Proof.Turned turned, boolean hasMoments) {
        Boolean becomes = turned.becomes();
        return (becomes == null ? "a" : "the") + " condition at " + turned.file() + ":" + turned.line()
                + (becomes == null ? " goes the other way" : " is " + becomes)
                + (hasMoments && turned.moment() > 0
                        ? " at @" + turned.moment()
                        : " in its run number " + turned.execution());
    }
}
