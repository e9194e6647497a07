package io.github.junitpry.internal.prompt.draw;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Syntax;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.value.ValueNode;
import io.github.junitpry.internal.debug.why.AnswerRow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws an answer about the past, with its moments and places in columns. */
public final class AnswerText {
    private static final int SOURCE_WIDTH = 100;

    /** The characters that a value gets on its row. */
    private static final int ALONE = 80;

    private static final int AMONG_SEVERAL = 30;

    private final Text text = new Text();
    private final int momentWidth;
    private final int placeWidth;

    private AnswerText(List<AnswerRow> answer) {
        momentWidth =
                answer.stream().mapToInt(each -> momentOf(each).length()).max().orElse(0);
        placeWidth = answer.stream()
                .mapToInt(each ->
                        each instanceof AnswerRow.Line line ? line.place().length() : 0)
                .max()
                .orElse(0);
    }

    public static Text of(List<AnswerRow> answer) {
        AnswerText drawing = new AnswerText(answer);
        for (AnswerRow each : answer) {
            drawing.add(each);
            drawing.text.newline();
        }
        return drawing.text;
    }

    /** One row alone, without its moment. */
    public static Text rowOf(AnswerRow told) {
        AnswerText drawing = new AnswerText(List.of(told));
        if (told instanceof AnswerRow.Subject || told instanceof AnswerRow.Caveat) {
            drawing.add(told);
        } else {
            drawing.addAfterMoment(told);
        }
        return drawing.text;
    }

    private static String momentOf(AnswerRow told) {
        long moment = told instanceof AnswerRow.Line line
                ? line.moment()
                : told instanceof AnswerRow.Invocation call ? call.moment() : 0;
        return moment == 0 ? "" : "@" + moment;
    }

    private void add(AnswerRow told) {
        if (told instanceof AnswerRow.Subject subject) {
            text.add(subject.value().name() + " is ")
                    .add(ValuePrinter.terse(subject.value().value(), 2 * ALONE));
            return;
        }
        if (told instanceof AnswerRow.Caveat caveat) {
            text.add(Style.NOTE, caveat.text());
            return;
        }
        text.add("  ")
                .add(Style.LINE_NUMBER, padded(momentOf(told), momentWidth))
                .add(momentWidth == 0 ? "" : " ");
        addAfterMoment(told);
    }

    private void addAfterMoment(AnswerRow told) {
        if (told instanceof AnswerRow.Line line) {
            addLine(line);
        } else if (told instanceof AnswerRow.Invocation call) {
            addCall(call);
        } else if (told instanceof AnswerRow.Inputs inputs) {
            text.add("from ");
            addValues(inputs.values());
        } else if (told instanceof AnswerRow.Aside aside) {
            text.add(Style.NOTE, "  ".repeat(aside.depth()) + aside.text());
        }
    }

    private void addLine(AnswerRow.Line line) {
        String source = line.source().length() > SOURCE_WIDTH
                ? line.source().substring(0, SOURCE_WIDTH) + "..."
                : line.source();
        text.add(source.isEmpty() ? line.place() : padded(line.place(), placeWidth) + "  ")
                .add(Syntax.highlight(source));
        if (!line.values().isEmpty()) {
            text.add(Style.MARKER, "  => ");
            addValues(line.values());
        }
        addThread(line.thread());
    }

    private void addCall(AnswerRow.Invocation call) {
        text.add("  ".repeat(call.depth()) + call.name() + "(");
        for (int i = 0; i < call.arguments().size(); i++) {
            text.add(i == 0 ? "" : ", ").add(ValuePrinter.terse(call.arguments().get(i), AMONG_SEVERAL));
        }
        text.add(")");
        ValueNode result = call.result();
        if (result != null) {
            text.add(Style.MARKER, call.threw() ? " threw " : " => ").add(ValuePrinter.terse(result, AMONG_SEVERAL));
        }
        addThread(call.thread());
    }

    private void addValues(List<AnswerRow.Named> values) {
        for (int i = 0; i < values.size(); i++) {
            ValueNode value = values.get(i).value();
            text.add((i == 0 ? "" : ", ") + values.get(i).name() + " = ")
                    .add(ValuePrinter.terse(value, values.size() == 1 ? ALONE : AMONG_SEVERAL));
        }
    }

    private void addThread(@Nullable String name) {
        text.add(Style.NOTE, name == null ? "" : "  (thread " + name + ")");
    }

    private static String padded(String word, int width) {
        return word + " ".repeat(width - word.length());
    }
}
