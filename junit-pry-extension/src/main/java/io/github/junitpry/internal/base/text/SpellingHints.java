package io.github.junitpry.internal.base.text;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Suggests the closest known word for a misspelt one. */
public final class SpellingHints {
    private SpellingHints() {}

    /** The closest choice, however far. */
    public static String of(String word, Collection<String> choices) {
        return Collections.min(choices, Comparator.comparingInt(choice -> distance(word, choice)));
    }

    /** A sentence that suggests a close choice, with a leading space, or nothing if none is close. */
    public static String hint(String word, Collection<String> choices) {
        if (choices.isEmpty() || word.length() > 100) {
            return "";
        }
        String nearest = of(word, choices);
        int distance = distance(word, nearest);
        return !nearest.equals(word) && distance < word.length() && distance <= (word.length() + 2) / 3
                ? " Did you mean " + nearest + "?"
                : "";
    }

    private static int distance(String one, String other) {
        String from = one.toLowerCase(Locale.ROOT);
        String to = other.toLowerCase(Locale.ROOT);
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= to.length(); j++) {
                int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
