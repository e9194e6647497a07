package io.github.junitpry.internal.source;

import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Syntax;
import io.github.junitpry.internal.text.Text;
import io.github.junitpry.internal.text.TextFile;
import io.github.junitpry.internal.text.Token;
import io.github.junitpry.internal.text.Tokens;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The text of a source file, and what can be told from its tokens. */
public final class SourceFile {
    /** Lines, counted from 1, both ends included. */
    public record Lines(int first, int last) {
        public int count() {
            return last - first + 1;
        }

        public boolean contains(int line) {
            return first <= line && line <= last;
        }
    }

    private final String name;
    private final Path path;
    private final TextFile content;
    private final Tokens tokens;
    private final int[] lineStarts;
    private @Nullable List<Text> coloured;
    private @Nullable List<String> imports;

    /** {@code path} is the file, or the archive that holds it. */
    public SourceFile(String name, Path path, TextFile content) {
        String text = content.text();
        this.name = name;
        this.path = path;
        this.content = content;
        this.tokens = Tokens.of(text);
        this.lineStarts = IntStream.range(0, Math.max(1, text.length()))
                .filter(i -> i == 0 || text.charAt(i - 1) == '\n')
                .toArray();
    }

    /** The name to show: relative to the working directory where that is short. */
    public String name() {
        return name;
    }

    public Path path() {
        return path;
    }

    public TextFile content() {
        return content;
    }

    public boolean isInArchive() {
        return name.contains("!/");
    }

    public boolean isJava() {
        return name.endsWith(".java");
    }

    Tokens tokens() {
        return tokens;
    }

    public int lineCount() {
        return lineStarts.length;
    }

    public int lineAt(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    public Lines around(int line, int reach) {
        return new Lines(Math.max(1, line - reach), (int) Math.min(lineCount(), (long) line + reach));
    }

    /** Each import, as written after the keyword: {@code java.util.*}, {@code static a.B.c}. */
    public synchronized List<String> imports() {
        if (imports == null) {
            imports = isJava() ? importsIn(tokens) : List.of();
        }
        return imports;
    }

    public static List<String> importsIn(Tokens tokens) {
        List<String> imports = new ArrayList<>();
        for (int i = 0; i < tokens.size() && !tokens.get(i).is("{"); i++) {
            if (tokens.get(i).is("import")) {
                StringBuilder name = new StringBuilder();
                for (int j = i + 1; j < tokens.size() && !tokens.get(j).is(";"); j++) {
                    boolean apart = tokens.get(j).kind() == Token.Kind.WORD
                            && tokens.get(j + 1).kind() == Token.Kind.WORD;
                    name.append(tokens.get(j).text()).append(apart ? " " : "");
                }
                imports.add(name.toString());
            }
        }
        return imports;
    }

    /** Numbered lines, with an arrow at {@code marked} if that is among them. */
    public Text listing(Lines lines, int marked) {
        List<Text> all = coloured();
        int last = Math.min(lines.last(), lineCount());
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

    private synchronized List<Text> coloured() {
        if (coloured == null) {
            boolean isCode = isJava() || name.endsWith(".kt") || name.endsWith(".groovy");
            coloured = (isCode ? Syntax.highlight(content.text()) : Text.of(content.text())).lines();
        }
        return coloured;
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
}
