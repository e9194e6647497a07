package io.github.junitpry.internal.debug.query;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Chooses the rows of a long list that are shown: the first and the last of each kind, and more of the end than of the start. */
final class Folding {
    private Folding() {}

    /** Hands over each item that is shown, and the number of those that are left out in between. */
    static <T> void fold(List<T> items, int room, Function<T, ?> kindOf, Consumer<T> shown, IntConsumer leftOut) {
        int next = 0;
        for (int index : chosen(items, room, kindOf)) {
            if (index > next) {
                leftOut.accept(index - next);
            }
            shown.accept(items.get(index));
            next = index + 1;
        }
    }

    private static <T> List<Integer> chosen(List<T> items, int room, Function<T, ?> kindOf) {
        if (items.size() <= room) {
            return IntStream.range(0, items.size()).boxed().toList();
        }
        Map<Object, Integer> totals = new HashMap<>();
        items.forEach(item -> totals.merge(kindOf.apply(item), 1, Integer::sum));
        int atEachEnd = Math.max(1, room / (room >= AnswerBuilder.ALL ? 2 : 6) / totals.size());
        Map<Object, Integer> counts = new HashMap<>();
        List<Integer> chosen = new ArrayList<>();
        for (int index = 0; index < items.size(); index++) {
            Object kind = kindOf.apply(items.get(index));
            int count = counts.merge(kind, 1, Integer::sum);
            if (count <= atEachEnd || requireNonNull(totals.get(kind)) - count < atEachEnd) {
                chosen.add(index);
            }
        }
        if (chosen.size() > room) {
            chosen.subList(room / 3, chosen.size() - (room - room / 3)).clear();
        }
        return chosen;
    }
}
