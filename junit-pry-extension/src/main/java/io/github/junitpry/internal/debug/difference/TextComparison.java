package io.github.junitpry.internal.debug.difference;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.answer.Difference;
import io.github.junitpry.internal.project.source.Diffs;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the first stretch in which two texts differ. */
final class TextComparison {
    private static final int SHOWN_WHOLE = 50;
    private static final int CONTEXT = 16;
    private static final int MOST_WORDS = 4000;
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+|\\X");

    private TextComparison() {}

    static Mismatch of(String expected, String actual) {
        Mismatch ofJson = ofJson(expected, actual);
        if (ofJson != null) {
            return ofJson;
        }
        Diffs.Change change = trimmed(expected, actual, new Diffs.Change(0, expected.length(), 0, actual.length()));
        List<String> before = wordsOf(expected.substring(change.oldFrom(), change.oldTo()));
        List<String> after = wordsOf(actual.substring(change.newFrom(), change.newTo()));
        if (before.size() + after.size() < MOST_WORDS) {
            Diffs.Change words = Diffs.changes(before, after, String::equals).get(0);
            change = trimmed(
                    expected,
                    actual,
                    new Diffs.Change(
                            change.oldFrom() + lengthOf(before, words.oldFrom()),
                            change.oldFrom() + lengthOf(before, words.oldTo()),
                            change.newFrom() + lengthOf(after, words.newFrom()),
                            change.newFrom() + lengthOf(after, words.newTo())));
        }
        Part part = new Part.Text(change.newFrom(), change.newTo(), "");
        if (Math.max(expected.length(), actual.length()) <= SHOWN_WHOLE) {
            return Mismatch.here(Difference.Kind.UNEQUAL, actual, expected, part);
        }
        return new Mismatch(
                Difference.Kind.TEXT,
                "",
                excerpt(actual, change.newFrom(), change.newTo()),
                excerpt(expected, change.oldFrom(), change.oldTo()),
                String.valueOf(change.newFrom()),
                part);
    }

    /** Where a text has most of a word's start, the place is where they part. Else it is all of the text. */
    static Mismatch lacking(String word, String text) {
        int length = 0;
        while (length < word.length() && text.contains(word.substring(0, length + 1))) {
            length++;
        }
        int at = text.indexOf(word.substring(0, length));
        Part part = length >= 3 && 2 * length >= word.length()
                ? new Part.Text(at + length, Math.min(text.length(), at + word.length()), "")
                : new Part.Text(0, text.length(), "");
        return Mismatch.here(Difference.Kind.MISSING, text, word, part);
    }

    private static List<String> wordsOf(String text) {
        return WORD.matcher(text)
                .results()
                .limit(MOST_WORDS)
                .map(MatchResult::group)
                .toList();
    }

    private static int lengthOf(List<String> words, int count) {
        return words.stream().limit(count).mapToInt(String::length).sum();
    }

    private static Diffs.Change trimmed(String expected, String actual, Diffs.Change change) {
        int most = Math.min(change.oldTo() - change.oldFrom(), change.newTo() - change.newFrom());
        int head = 0;
        while (head < most && expected.charAt(change.oldFrom() + head) == actual.charAt(change.newFrom() + head)) {
            head++;
        }
        int tail = 0;
        while (head + tail < most
                && expected.charAt(change.oldTo() - 1 - tail) == actual.charAt(change.newTo() - 1 - tail)) {
            tail++;
        }
        return new Diffs.Change(
                change.oldFrom() + head, change.oldTo() - tail, change.newFrom() + head, change.newTo() - tail);
    }

    private static String excerpt(String text, int from, int to) {
        int start = Math.max(0, from - CONTEXT);
        int end = Math.min(text.length(), Math.min(to, from + 2 * CONTEXT) + CONTEXT);
        start -= start > 0 && Character.isLowSurrogate(text.charAt(start)) ? 1 : 0;
        end += end < text.length() && Character.isLowSurrogate(text.charAt(end)) ? 1 : 0;
        return (start > 0 ? "..." : "") + text.substring(start, end) + (end < text.length() ? "..." : "");
    }

    /** Null unless both are JSON, and differ in more than order and white space. */
    private static @Nullable Mismatch ofJson(String expected, String actual) {
        Map<String, JsonMembers.Member> wanted = JsonMembers.of(expected);
        Map<String, JsonMembers.Member> found = wanted.isEmpty() ? Map.of() : JsonMembers.of(actual);
        if (found.isEmpty()) {
            return null;
        }
        for (JsonMembers.Member member : wanted.values()) {
            JsonMembers.Member other = found.get(member.path());
            if (other == null) {
                int end = requireNonNull(found.get(member.parent())).to() - 1;
                return new Mismatch(
                        Difference.Kind.JSON,
                        "",
                        null,
                        member.textIn(expected),
                        member.path(),
                        new Part.Text(end, end, member.name()));
            }
            boolean areBothOpen = member.isContainer() && expected.charAt(member.from()) == actual.charAt(other.from());
            if (!areBothOpen && !member.textIn(expected).equals(other.textIn(actual))) {
                return at(other, actual, member.textIn(expected));
            }
        }
        return found.values().stream()
                .filter(member -> !wanted.containsKey(member.path()))
                .findFirst()
                .map(member -> at(member, actual, null))
                .orElse(null);
    }

    private static Mismatch at(JsonMembers.Member member, String actual, @Nullable String expected) {
        int quote = actual.charAt(member.from()) == '"' ? 1 : 0;
        return new Mismatch(
                Difference.Kind.JSON,
                "",
                member.textIn(actual),
                expected,
                member.path(),
                new Part.Text(member.from() + quote, member.to() - quote, member.name()));
    }
}
