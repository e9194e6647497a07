package io.github.junitpry.internal.debug.edit;

import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Breaks a statement that is too long for one line, as a person would. */
final class LongLines {
    private static final int WIDTH = 100;
    private static final int LEAST_ROOM = 40;
    private static final Pattern STRING_PART = Pattern.compile("\\\\u\\p{XDigit}{4}|\\\\.|[^\\\\]");

    private final String continuation;
    private final int room;
    private final StringBuilder lines = new StringBuilder();
    private int used;

    private LongLines(int indent, String continuation) {
        this.continuation = continuation;
        this.room = Math.max(LEAST_ROOM, WIDTH - indent);
    }

    /** {@code indent} is the width of what will stand before each line. */
    static String wrapped(String statement, int indent, String continuation) {
        return statement.length() + indent <= WIDTH || statement.contains("\n")
                ? statement
                : new LongLines(indent, continuation).wrap(statement);
    }

    private String wrap(String statement) {
        Tokens tokens = Tokens.of(statement);
        int start = 0;
        for (int index = 0; index < tokens.size(); index++) {
            Token token = tokens.get(index);
            boolean isArgument =
                    tokens.get(index - 1).is("(", ",") && tokens.get(index + 1).is(")", ",");
            if (token.is(".") && tokens.get(index + 1).is("isEqualTo")) {
                add(statement.substring(start, token.start()));
                breakLine();
                start = token.start();
            } else if (isArgument
                    && token.text().startsWith("\"")
                    && token.text().length() > room - continuation.length()) {
                add(statement.substring(start, token.start()));
                addInParts(token.text());
                start = token.end();
            } else if (token.is(",") && statement.startsWith(" ", token.end())) {
                add(statement.substring(start, token.end()));
                start = token.end();
            }
        }
        add(statement.substring(start));
        return lines.toString();
    }

    private void addInParts(String literal) {
        StringBuilder part = new StringBuilder("\"");
        for (Matcher each = STRING_PART.matcher(literal.substring(1, literal.length() - 1)); each.find(); ) {
            if (used + part.length() + each.group().length() > room - "\"));".length()
                    && part.length() > "+ \"".length()) {
                lines.append(part).append('"');
                breakLine();
                part = new StringBuilder("+ \"");
            }
            part.append(each.group());
        }
        lines.append(part).append('"');
        used += part.length() + 1;
    }

    private void add(String piece) {
        boolean breaks = used + piece.length() > room && piece.startsWith(" ");
        if (breaks) {
            breakLine();
        }
        String text = breaks ? piece.stripLeading() : piece;
        lines.append(text);
        used += text.length();
    }

    private void breakLine() {
        lines.append('\n').append(continuation);
        used = continuation.replace("\t", "    ").length();
    }
}
