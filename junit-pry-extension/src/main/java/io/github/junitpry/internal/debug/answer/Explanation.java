package io.github.junitpry.internal.debug.answer;

import io.github.junitpry.internal.debug.analysis.flow.Gap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answer to {@code why}.
 *
 * @param trail the lines that passed the value on, latest first, down to the one that computed it
 * @param gap why the trail ends where it does, unless that is at a computation or a constant
 * @param related other lines that had a part in it, latest first
 * @param suspects best first; empty where only one line feeds the value
 * @param since the commit that changed lines are compared with, as the user would name it; or empty
 * @param ranked the lines by which this failure can be grouped with others, best first; empty for a value
 */
public record Explanation(
        Difference difference,
        List<Row> trail,
        @Nullable Gap gap,
        List<Row> related,
        List<Suspect> suspects,
        String since,
        List<AnswerRow> notes,
        List<RankedLine> ranked) {
    /** The most lines that a front end needs for it, unless all rows were asked for. */
    public static final int MOST_LINES = 25;

    /** What a line had to do with the value. */
    public enum Role {
        COMPUTES,
        /** The value, or an input of it, is written out there. */
        SETS,
        /** Its branch decided whether a line of the answer ran. */
        DECIDES,
        /** Its branch, filter or exception kept something from happening. */
        SKIPS,
        /** It had the object or the argument, and no code there would have done what is missing. */
        OMITS,
        /** It picked the object, key or index. */
        PICKS,
        /** It took an element out of a collection. */
        REMOVES,
        /** It computed a new value from an immutable one, and dropped the result. */
        DROPS,
        THROWS,
        COPIES,
        /** It called a method of the answer. */
        CALLS,
        /** It declares something that a line of the answer uses, such as a constant or a query. */
        DECLARES,
        /** It ran, and the recording shows no link to the value. */
        RAN
    }

    /**
     * A line of the answer.
     *
     * @param through the library call inside which the link is assumed; null if all of it is recorded
     * @param foldedBefore how many rows of the trail are left out before this one
     */
    public record Row(
            SourceLine line,
            Role role,
            List<NamedValue> inputs,
            @Nullable String through,
            int foldedBefore) {}

    /** A fact that ranks a suspect, besides its role. */
    public enum Fact {
        CHANGED,
        /** Lines have been deleted just before or after it. */
        BESIDE_DELETION,
        NO_PASSING_TEST
    }

    /** A rank is advice. */
    public record Suspect(Row row, List<Fact> facts) {}

    /** In the order in which they are shown. */
    public List<Row> rows() {
        return Stream.of(trail.stream(), related.stream(), suspects.stream().map(Suspect::row))
                .flatMap(rows -> rows)
                .toList();
    }
}
