package io.github.junitpry.internal.base.style;

import io.github.junitpry.internal.base.text.ControlCharacters;
import java.util.ArrayList;
import java.util.List;

/**
 * Styled output. Control characters are escaped as text is added, so that no value, source or message can control the
 * terminal.
 */
public final class Text {
    /** A stretch of one style. */
    public record Span(Style style, String text) {}

    private final List<Span> spans = new ArrayList<>();

    public static Text of(String plain) {
        return new Text().add(plain);
    }

    public static Text of(Style style, String text) {
        return new Text().add(style, text);
    }

    public Text add(String plain) {
        return add(Style.PLAIN, plain);
    }

    public Text add(Style style, String text) {
        if (!text.isEmpty()) {
            spans.add(new Span(style, ControlCharacters.spelledOut(text)));
        }
        return this;
    }

    public Text add(Text more) {
        spans.addAll(more.spans);
        return this;
    }

    public Text newline() {
        return add("\n");
    }

    public List<Span> spans() {
        return spans;
    }

    /** Splits at each line end. */
    public List<Text> lines() {
        List<Text> lines = new ArrayList<>(List.of(new Text()));
        for (Span span : spans) {
            String[] parts = span.text().split("\n", -1);
            for (int i = 0; i < parts.length; i++) {
                if (i > 0) {
                    lines.add(new Text());
                }
                lines.get(lines.size() - 1).add(span.style(), parts[i]);
            }
        }
        return lines;
    }

    @Override
    public String toString() {
        StringBuilder plain = new StringBuilder();
        for (Span span : spans) {
            plain.append(span.text());
        }
        return plain.toString();
    }

    /** Splits into the rows of a screen this wide. Each keeps its own line end, so together they are the same text. */
    public List<Text> wrapped(int columns) {
        List<Text> rows = new ArrayList<>(List.of(new Text()));
        int used = 0;
        for (Span span : spans) {
            int start = 0;
            for (int i = 0; i < span.text().length(); i++) {
                boolean ends = span.text().charAt(i) == '\n';
                boolean overflows = !ends
                        && ++used > columns
                        && !Character.isLowSurrogate(span.text().charAt(i));
                if (ends || overflows) {
                    int cut = ends ? i + 1 : i;
                    rows.get(rows.size() - 1).add(span.style(), span.text().substring(start, cut));
                    rows.add(new Text());
                    start = cut;
                    used = ends ? 0 : 1;
                }
            }
            rows.get(rows.size() - 1).add(span.style(), span.text().substring(start));
        }
        return rows;
    }
}
