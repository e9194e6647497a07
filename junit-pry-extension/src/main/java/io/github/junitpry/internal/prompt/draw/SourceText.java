package io.github.junitpry.internal.prompt.draw;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Syntax;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.edit.SourceEdit;
import io.github.junitpry.internal.project.source.Diffs;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.project.source.Sources;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;

/** Draws numbered lines of a file, and changes to one. */
public final class SourceText {
    private final Map<SourceFile, List<Text>> coloured = Collections.synchronizedMap(new WeakHashMap<>());

    /** With an arrow at {@code marked}, if that is among the lines. */
    public Text of(SourceFile file, SourceFile.Lines lines, int marked) {
        List<Text> all = coloured.computeIfAbsent(file, SourceText::colour);
        int last = Math.min(lines.last(), file.lineCount());
        int width = String.valueOf(last).length();
        int indent = IntStream.rangeClosed(lines.first(), last)
                .mapToObj(line -> all.get(line - 1).toString())
                .filter(text -> !text.isBlank())
                .mapToInt(text -> text.length() - text.stripLeading().length())
                .min()
                .orElse(0);
        Text listing = new Text();
        for (int line = lines.first(); line <= last; line++) {
            Text code = withoutIndent(all.get(line - 1), indent);
            listing.add(Style.MARKER, line == marked ? " => " : "")
                    .add(line == marked ? "" : "    ")
                    .add(
                            Style.LINE_NUMBER,
                            " ".repeat(width - String.valueOf(line).length()) + line + ":")
                    .add(code.spans().isEmpty() ? "" : " ")
                    .add(code)
                    .newline();
        }
        return listing;
    }

    private static List<Text> colour(SourceFile file) {
        boolean isCode =
                file.isJava() || file.name().endsWith(".kt") || file.name().endsWith(".groovy");
        return (isCode
                        ? Syntax.highlight(file.content().text())
                        : Text.of(file.content().text()))
                .lines();
    }

    private static Text withoutIndent(Text line, int indent) {
        Text rest = new Text();
        int left = indent;
        for (Text.Span span : line.spans()) {
            rest.add(
                    span.style(),
                    span.text().substring(Math.min(left, span.text().length())));
            left = Math.max(0, left - span.text().length());
        }
        return rest;
    }

    public static Text diffOf(SourceEdit edit) {
        return ofDiff(Diffs.unified(Sources.shownName(edit.path()), edit.before(), edit.after()));
    }

    public static Text ofDiff(List<String> lines) {
        Text text = new Text();
        for (String line : lines) {
            text.add(
                            line.matches("(\\+\\+\\+|---|@@) .*")
                                    ? Style.HEADING
                                    : line.startsWith("+") ? Style.STRING : Style.PLAIN,
                            line)
                    .newline();
        }
        return text;
    }
}
