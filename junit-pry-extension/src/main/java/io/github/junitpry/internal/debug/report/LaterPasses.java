package io.github.junitpry.internal.debug.report;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.answer.RankedLine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Ranks the suspects of an explanation again, by passing tests that ran after its failure. */
public final class LaterPasses {
    private static final int MOST_SUSPECTS = 5;
    private static final double WEIGHT_IF_NOT_RUN = 2;

    private LaterPasses() {}

    /** {@code ran} tells whether a passing test has run a line of a class. */
    public static Explanation appliedTo(Explanation explanation, BiPredicate<String, Integer> ran) {
        List<String> order = explanation.ranked().stream().map(RankedLine::key).toList();
        Function<Explanation.Row, Integer> placeOf = row -> order.indexOf(keyOf(row));
        Predicate<Explanation.Row> isNotRun = row -> placeOf.apply(row) >= 0
                && row.role() != Explanation.Role.DECLARES
                && !ran.test(
                        requireNonNull(row.line().at()).type().getName(),
                        requireNonNull(row.line().at()).line());
        Stream<Explanation.Suspect> others = Stream.concat(explanation.trail().stream(), explanation.related().stream())
                .filter(row -> !explanation.suspects().isEmpty() && isNotRun.test(row))
                .sorted(Comparator.comparing(placeOf))
                .map(row -> new Explanation.Suspect(
                        row, row.line().isChanged() ? List.of(Explanation.Fact.CHANGED) : List.of()));
        Set<String> seen = new HashSet<>();
        List<Explanation.Suspect> suspects = Stream.concat(explanation.suspects().stream(), others)
                .filter(suspect -> seen.add(keyOf(suspect.row())))
                .map(suspect -> withFact(suspect, isNotRun.test(suspect.row())))
                .sorted(Comparator.comparingInt(LaterPasses::tierOf))
                .limit(MOST_SUSPECTS)
                .toList();
        return new Explanation(
                explanation.difference(),
                explanation.trail(),
                explanation.gap(),
                explanation.related().stream()
                        .filter(row -> suspects.stream()
                                .noneMatch(suspect -> suspect.row().equals(row)))
                        .toList(),
                suspects,
                explanation.since(),
                explanation.notes(),
                explanation.ranked().stream()
                        .map(line -> ran.test(line.className(), line.line()) ? line : heavier(line))
                        .toList());
    }

    private static String keyOf(Explanation.Row row) {
        Location at = row.line().at();
        return row.line().path() + ":" + (at == null ? 0 : at.line());
    }

    private static Explanation.Suspect withFact(Explanation.Suspect suspect, boolean isNotRun) {
        List<Explanation.Fact> facts = new ArrayList<>(suspect.facts());
        facts.remove(Explanation.Fact.NO_PASSING_TEST);
        if (isNotRun) {
            facts.add(Explanation.Fact.NO_PASSING_TEST);
        }
        return new Explanation.Suspect(suspect.row(), facts);
    }

    /** What the user has changed comes first. */
    private static int tierOf(Explanation.Suspect suspect) {
        boolean isNotRun = suspect.facts().contains(Explanation.Fact.NO_PASSING_TEST);
        return (suspect.facts().size() > (isNotRun ? 1 : 0) ? 0 : 2) + (isNotRun ? 0 : 1);
    }

    private static RankedLine heavier(RankedLine line) {
        return new RankedLine(
                line.className(),
                line.method(),
                line.path(),
                line.line(),
                line.source(),
                line.isChanged(),
                WEIGHT_IF_NOT_RUN * line.weight());
    }
}
