package io.github.junitpry.internal.debug.explain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Sorts failures by a line that they share. The line that most of them speak for takes its failures first. */
public final class Grouping {
    /** {@code key} is null for a failure that has no line. The first member is the one with the fewest lines. */
    public record Group<T>(@Nullable String key, List<T> members) {}

    private Grouping() {}

    /** Largest first. {@code weights} gives a failure's lines, by {@code RankedLine.key}. */
    public static <T> List<Group<T>> of(List<T> failures, Function<T, Map<String, Double>> weights) {
        IdentityHashMap<T, Map<String, Double>> lines = new IdentityHashMap<>();
        failures.forEach(failure -> lines.put(failure, weights.apply(failure)));
        Function<T, Map<String, Double>> linesOf = failure -> requireNonNull(lines.get(failure));
        List<T> left = new ArrayList<>(failures);
        List<Group<T>> groups = new ArrayList<>();
        for (String key = best(left, linesOf); key != null; key = best(left, linesOf)) {
            String shared = key;
            Predicate<T> isMember = failure -> linesOf.apply(failure).containsKey(shared);
            groups.add(new Group<>(
                    key,
                    left.stream()
                            .filter(isMember)
                            .sorted(Comparator.comparingInt(
                                    failure -> linesOf.apply(failure).size()))
                            .toList()));
            left.removeIf(isMember);
        }
        left.forEach(failure -> groups.add(new Group<>(null, List.of(failure))));
        groups.sort(Comparator.comparingInt(group -> -group.members().size()));
        return groups;
    }

    private static <T> @Nullable String best(List<T> failures, Function<T, Map<String, Double>> linesOf) {
        Map<String, Double> sums = new TreeMap<>();
        failures.forEach(
                failure -> linesOf.apply(failure).forEach((key, weight) -> sums.merge(key, weight, Double::sum)));
        return sums.isEmpty()
                ? null
                : Collections.max(sums.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
}
