package it.bugs;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Lines of the buggy release, and the lines of the fixed release that took their place. Both ranges count from 1 and
 * include their ends, so an empty one ends before it starts.
 */
record Hunk(String file, boolean isLabel, int first, int last, int fixedFirst, int fixedLast) {
    private static final Pattern FORM = Pattern.compile("(after )?(\\d+)(?:-(\\d+))? -> (?:none|(\\d+)(?:-(\\d+))?)");

    /** From {@code 12-14 -> 15}, {@code after 12 -> 15-17} or {@code 12 -> none}. */
    static Hunk parse(String file, boolean isLabel, String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new IllegalArgumentException("not a hunk: " + text);
        }
        int first = number(form.group(2), 0);
        int fixedFirst = number(form.group(4), 0);
        return new Hunk(
                file,
                isLabel,
                form.group(1) == null ? first : first + 1,
                number(form.group(3), first),
                Math.max(1, fixedFirst),
                number(form.group(5), fixedFirst));
    }

    private static int number(String digits, int otherwise) {
        return digits == null ? otherwise : Integer.parseInt(digits);
    }

    /** The lines of code that it changes, or the lines on both sides of an insertion. */
    List<Integer> lines(List<String> buggySource) {
        if (last < first) {
            return List.of(last, first);
        }
        return IntStream.rangeClosed(first, last)
                .filter(line -> !buggySource.get(line - 1).matches("\\s*(//.*|/?\\*.*)?"))
                .boxed()
                .toList();
    }

    boolean isNear(int line) {
        return line >= Math.min(first, last) - Place.NEAR && line <= Math.max(first, last) + Place.NEAR;
    }
}
