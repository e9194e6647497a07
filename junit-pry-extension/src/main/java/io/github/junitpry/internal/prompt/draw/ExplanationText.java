package io.github.junitpry.internal.prompt.draw;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.analysis.flow.Gap;
import io.github.junitpry.internal.debug.answer.AnswerRow;
import io.github.junitpry.internal.debug.answer.Explanation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Words an {@link Explanation}. The prompt, editors, agents and the page all show these lines. */
public final class ExplanationText {
    /** {@code moment} is 0 unless it is a row of one. */
    public record Line(long moment, Kind kind, Text text) {}

    /** How a line is set off. */
    public enum Kind {
        DIFFERENCE,
        ROW,
        HEADING,
        NOTE
    }

    private final Explanation explanation;
    private final int placeWidth;
    private final List<Line> lines = new ArrayList<>();

    private ExplanationText(Explanation explanation) {
        this.explanation = explanation;
        this.placeWidth = explanation.rows().stream()
                .mapToInt(row -> AnswerText.placeOf(row.line()).length())
                .max()
                .orElse(0);
    }

    public static Text of(Explanation explanation) {
        List<Line> lines = linesOf(explanation, true);
        int width = lines.stream()
                .mapToInt(line -> AnswerText.momentOf(line.moment()).length())
                .max()
                .orElse(0);
        Text text = new Text();
        for (Line line : lines) {
            if (line.kind() == Kind.ROW) {
                text.add("  ")
                        .add(Style.LINE_NUMBER, AnswerText.padded(AnswerText.momentOf(line.moment()), width))
                        .add(width == 0 ? "" : " ");
            }
            text.add(line.text()).newline();
        }
        return text;
    }

    public static List<Line> linesOf(Explanation explanation, boolean isAtPrompt) {
        ExplanationText wording = new ExplanationText(explanation);
        wording.addAll(isAtPrompt);
        return wording.lines;
    }

    private void addAll(boolean isAtPrompt) {
        lines.add(new Line(0, Kind.DIFFERENCE, DifferenceText.of(explanation.difference())));
        for (Explanation.Row row : explanation.trail()) {
            add(
                    row,
                    start(row)
                            .add(
                                    Style.NOTE,
                                    (row.foldedBefore() > 0 ? "  (after " + row.foldedBefore() + " more)" : "")
                                            + through(row)),
                    true);
            if (!row.inputs().isEmpty()) {
                lines.add(new Line(0, Kind.ROW, new Text().add("from ").add(AnswerText.valuesOf(row.inputs()))));
            }
        }
        Gap gap = explanation.gap();
        if (gap != null) {
            lines.add(new Line(0, Kind.ROW, new Text().add(Style.NOTE, NoteText.of(gap))));
        }
        boolean areBranches = explanation.related().stream()
                .allMatch(row -> row.role() == Explanation.Role.DECIDES || row.role() == Explanation.Role.SKIPS);
        heading(
                !explanation.related().isEmpty(),
                areBranches ? "Branches that decided it:" : "Other lines that it depends on:");
        for (Explanation.Row row : explanation.related()) {
            String role = row.role() == Explanation.Role.SKIPS
                            || row.role() == Explanation.Role.OMITS
                            || row.role() == Explanation.Role.RAN
                    ? "  (" + roleOf(row.role()) + ")"
                    : "";
            add(row, withInputs(row).add(Style.NOTE, role + through(row)), true);
        }
        heading(!explanation.suspects().isEmpty(), "Suspects:");
        for (Explanation.Suspect suspect : explanation.suspects()) {
            add(
                    suspect.row(),
                    withInputs(suspect.row())
                            .add(
                                    Style.NOTE,
                                    "  (" + String.join(", ", factsOf(suspect, explanation.since())) + ")"
                                            + through(suspect.row())),
                    false);
        }
        for (AnswerRow note : explanation.notes()) {
            String words = AnswerText.noteOf(note, isAtPrompt);
            if (!words.isEmpty()) {
                lines.add(new Line(0, Kind.NOTE, new Text().add(Style.NOTE, words)));
            }
        }
    }

    /** What ranks a suspect, in words. */
    public static List<String> factsOf(Explanation.Suspect suspect, String since) {
        return Stream.concat(
                        suspect.facts().stream().map(fact -> switch (fact) {
                            case CHANGED -> "changed since " + since;
                            case BESIDE_DELETION -> "beside a line deleted since " + since;
                            case NO_PASSING_TEST -> "no passing test ran it";
                        }),
                        Stream.of(roleOf(suspect.row().role())))
                .toList();
    }

    private static String roleOf(Explanation.Role role) {
        return switch (role) {
            case COMPUTES -> "computes a value";
            case SETS -> "sets a value";
            case DECIDES -> "decides what runs";
            case SKIPS -> "skips code that matters";
            case OMITS -> "had the chance to do what is missing";
            case PICKS -> "picks the object";
            case REMOVES -> "takes an element out";
            case DROPS -> "drops its result";
            case THROWS -> "throws";
            case COPIES -> "passes a value on";
            case CALLS -> "makes the call";
            case DECLARES -> "written out, and used by a line that ran";
            case RAN -> "ran, with no recorded link";
        };
    }

    private void heading(boolean isNeeded, String words) {
        if (isNeeded) {
            lines.add(new Line(0, Kind.HEADING, new Text().add(Style.HEADING, words)));
        }
    }

    private Text start(Explanation.Row row) {
        return AnswerText.sourceOf(row.line(), placeWidth);
    }

    private Text withInputs(Explanation.Row row) {
        return row.inputs().isEmpty()
                ? start(row)
                : start(row).add(Style.MARKER, "  from ").add(AnswerText.valuesOf(row.inputs()));
    }

    private static String through(Explanation.Row row) {
        return row.through() == null ? "" : "  (through " + row.through() + ")";
    }

    private void add(Explanation.Row row, Text text, boolean marksChange) {

        lines.add(new Line(row.line().moment(), Kind.ROW, text.add(AnswerText.marksOf(row.line(), marksChange))));
    }
}
