package io.github.junitpry.internal.debug.value;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;

/** Formats text as Java literals. */
public final class Literals {
    private Literals() {}

    public static String quote(CharSequence text, char quote) {
        StringBuilder literal = new StringBuilder().append(quote);
        text.codePoints().forEach(point -> {
            int named = "\b\t\n\f\r\\".indexOf(point);
            if (named >= 0 || point == quote) {
                literal.append('\\').append(named >= 0 ? "btnfr\\".charAt(named) : quote);
            } else if (isInvisible(point)) {
                Character.toString(point).chars().forEach(unit -> literal.append(String.format("\\u%04x", unit)));
            } else {
                literal.appendCodePoint(point);
            }
        });
        return literal.append(quote).toString();
    }

    /** An expression for the string. javac misreads backslashes that follow the escape of an unpaired surrogate. */
    public static String source(String text) {
        return Stream.of(text.split("(?<=[\\ud800-\\udbff])(?=\\\\)", -1))
                .map(part -> quote(part, '"'))
                .collect(joining(" + "));
    }

    private static boolean isInvisible(int point) {
        int type = Character.getType(point);
        boolean joinsEmoji = point == 0x200D;
        return type == Character.CONTROL
                || type == Character.SURROGATE
                || type == Character.LINE_SEPARATOR
                || type == Character.PARAGRAPH_SEPARATOR
                || (type == Character.FORMAT && !joinsEmoji);
    }
}
