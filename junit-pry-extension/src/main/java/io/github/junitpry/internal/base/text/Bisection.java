package io.github.junitpry.internal.base.text;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the fewest of some items that still have an effect, by halving. */
public final class Bisection {
    /** Whether some of the items have the effect. */
    public interface Trial<T, X extends Exception> {
        boolean hasEffect(List<T> some) throws X;
    }

    private Bisection() {}

    /** All of the items together have the effect, and none have not. The result keeps their order. */
    public static <T, X extends Exception> List<T> fewest(List<T> items, Trial<T, X> trial) throws X {
        return within(items, Set.of(), items, trial);
    }

    /** {@code kept} with all of {@code open} has the effect, and {@code kept} alone has not. */
    private static <T, X extends Exception> List<T> within(List<T> all, Set<T> kept, List<T> open, Trial<T, X> trial)
            throws X {
        if (open.size() <= 1) {
            return open;
        }
        List<T> first = open.subList(0, open.size() / 2);
        List<T> second = open.subList(open.size() / 2, open.size());
        for (List<T> half : List.of(second, first)) {
            if (trial.hasEffect(all.stream().filter(union(kept, half)::contains).toList())) {
                return within(all, kept, half, trial);
            }
        }
        List<T> ofFirst = within(all, union(kept, second), first, trial);
        List<T> ofSecond = within(all, union(kept, ofFirst), second, trial);
        return Stream.concat(ofFirst.stream(), ofSecond.stream()).toList();
    }

    private static <T> Set<T> union(Set<T> some, List<T> more) {
        Set<T> union = new HashSet<>(some);
        union.addAll(more);
        return union;
    }
}
