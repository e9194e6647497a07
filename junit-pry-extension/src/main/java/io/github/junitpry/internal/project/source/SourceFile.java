package io.github.junitpry.internal.project.source;

import io.github.junitpry.internal.base.text.TextFile;
import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The text of a source file, and queries on its tokens. */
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

    public Tokens tokens() {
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

    /** Without its line end. Empty if the file has no such line. */
    public String line(int number) {
        return number < 1 || number > lineCount()
                ? ""
                : content.text()
                        .substring(
                                lineStarts[number - 1],
                                number == lineCount() ? content.text().length() : lineStarts[number])
                        .stripTrailing();
    }
}
