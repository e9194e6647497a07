package io.github.junitpry.internal.prompt.draw;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Syntax;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.answer.AnswerRow;
import io.github.junitpry.internal.debug.answer.NamedValue;
import io.github.junitpry.internal.debug.answer.SourceLine;
import io.github.junitpry.internal.debug.recording.UnrecordedNote;
import io.github.junitpry.internal.debug.value.ValueNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws the answer to {@code changes} or {@code story}, with its moments and places in columns. */
public final class AnswerText {
    private static final int SOURCE_WIDTH = 100;

    /** The characters that a value gets on its row. */
    private static final int ALONE = 80;

    private static final int AMONG_SEVERAL = 30;

    private AnswerText() {}

    public static Text of(List<AnswerRow> answer) {
        int momentWidth =
                answer.stream().mapToInt(row -> momentOf(row).length()).max().orElse(0);
        int placeWidth = answer.stream()
                .mapToInt(row -> row instanceof AnswerRow.Line line
                        ? placeOf(line.line()).length()
                        : 0)
                .max()
                .orElse(0);
        Text text = new Text();
        for (AnswerRow row : answer) {
            if (row instanceof AnswerRow.Caveat || row instanceof AnswerRow.NotRecorded) {
                text.add(Style.NOTE, noteOf(row, true)).newline();
                continue;
            }
            text.add("  ")
                    .add(Style.LINE_NUMBER, padded(momentOf(row), momentWidth))
                    .add(momentWidth == 0 ? "" : " ");
            if (row instanceof AnswerRow.Line line) {
                text.add(sourceOf(line.line(), placeWidth));
                text.add(Style.MARKER, line.values().isEmpty() ? "" : "  => ")
                        .add(valuesOf(line.values()))
                        .add(marksOf(line.line(), true));
            } else if (row instanceof AnswerRow.Invocation call) {
                text.add(callOf(call));
            } else if (row instanceof AnswerRow.Aside aside) {
                text.add(Style.NOTE, "  ".repeat(aside.depth()) + NoteText.of(aside.note(), true));
            }
            text.newline();
        }
        return text;
    }

    public static String noteOf(AnswerRow row, boolean isAtPrompt) {
        return row instanceof AnswerRow.Caveat caveat
                ? NoteText.of(caveat.note(), isAtPrompt)
                : row instanceof AnswerRow.NotRecorded note
                        ? UnrecordedNote.of(note.what()).orElse("")
                        : "";
    }

    private static String momentOf(AnswerRow row) {
        return momentOf(
                row instanceof AnswerRow.Line line
                        ? line.line().moment()
                        : row instanceof AnswerRow.Invocation call ? call.moment() : 0);
    }

    static String momentOf(long moment) {
        return moment == 0 ? "" : "@" + moment;
    }

    /** As in {@code Cart.java:12}. */
    public static String placeOf(SourceLine line) {
        Location at = line.at();
        if (at == null) {
            return line.origin() == SourceLine.Origin.PROMPT ? "(the prompt)" : "(a library)";
        }
        if (line.origin() == SourceLine.Origin.UNRECORDED) {
            return "(" + at.label() + ")";
        }
        return line.origin() == SourceLine.Origin.DROPPED
                ? "(a dropped line of " + at.label() + ")"
                : requireNonNullElse(at.sourceFile(), at.label()) + ":" + at.line();
    }

    static Text sourceOf(SourceLine line, int placeWidth) {
        return new Text()
                .add(line.source().isEmpty() ? placeOf(line) : padded(placeOf(line), placeWidth) + "  ")
                .add(Syntax.highlight(cut(line.source(), SOURCE_WIDTH)));
    }

    public static Text marksOf(SourceLine line, boolean marksChange) {
        return threadOf(line.thread()).add(Style.MARKER, line.isChanged() && marksChange ? "  (changed)" : "");
    }

    public static Text callOf(AnswerRow.Invocation call) {
        Text text = new Text().add("  ".repeat(call.depth()) + (call.isClosed() ? "+ " : "") + call.name() + "(");
        for (int i = 0; i < call.arguments().size(); i++) {
            text.add(i == 0 ? "" : ", ").add(ValuePrinter.terse(call.arguments().get(i), AMONG_SEVERAL));
        }
        text.add(")");
        ValueNode result = call.result();
        if (result != null) {
            text.add(Style.MARKER, call.threw() ? " threw " : " => ").add(ValuePrinter.terse(result, AMONG_SEVERAL));
        }
        return text.add(threadOf(call.thread())).add(Style.MARKER, call.isChanged() ? "  (changed)" : "");
    }

    public static Text valuesOf(List<NamedValue> values) {
        Text text = new Text();
        for (int i = 0; i < values.size(); i++) {
            text.add((i == 0 ? "" : ", ") + values.get(i).name() + " = ")
                    .add(ValuePrinter.terse(values.get(i).value(), values.size() == 1 ? ALONE : AMONG_SEVERAL));
        }
        return text;
    }

    private static Text threadOf(@Nullable String name) {
        return new Text().add(Style.NOTE, name == null ? "" : "  (thread " + name + ")");
    }

    static String padded(String word, int width) {
        return word + " ".repeat(Math.max(0, width - word.length()));
    }

    /** It cuts no character in half. */
    public static String cut(String text, int room) {
        return text.length() <= room
                ? text
                : text.substring(0, Character.isLowSurrogate(text.charAt(room)) ? room - 1 : room) + "...";
    }
}
