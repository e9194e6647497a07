package io.github.junitpry.internal.cli.flaky;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.text.Bisection;
import io.github.junitpry.internal.debug.experiment.Condition;
import io.github.junitpry.internal.debug.experiment.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * Looks for the fewest tests after which a test ends in another way. The test runs again after each class, and then after
 * each test, so that one pass finds a polluter even where a later test cleans up after it.
 */
record EarlierTestSearch(Comparisons runs, String ownClass) {
    private static final int SUSPECTS_FIRST = 8;

    /** {@code tried} hears of the number of tests that have run before it so far. */
    Optional<Finding> find(IntConsumer tried) {
        Map<String, List<String>> byClass = runs.runner.testsByClass();
        List<String> suspects = new ArrayList<>(runs.runner.suspects());
        suspects.remove(runs.alone.test());
        List<String> own = new ArrayList<>(byClass.getOrDefault(ownClass, List.of()));
        own.remove(runs.alone.test());
        List<List<String>> classes = Stream.concat(
                        Stream.of(own),
                        byClass.keySet().stream()
                                .filter(name -> !name.equals(ownClass))
                                .sorted(Comparator.comparingInt(
                                        name -> -Arrays.mismatch(name.toCharArray(), ownClass.toCharArray())))
                                .map(name -> requireNonNull(byClass.get(name))))
                .filter(tests -> !tests.isEmpty())
                .toList();
        List<String> all = classes.stream().flatMap(List::stream).toList();
        return firstOf(suspects.stream().limit(SUSPECTS_FIRST))
                .or(() -> scan(classes, tried))
                .or(() -> firstOf(suspects.stream().skip(SUSPECTS_FIRST)))
                .or(() -> all.size() > classes.size() ? scan(singly(all), count -> {}) : Optional.empty())
                // A run of the test that fails may spoil what an earlier test would have set up for it.
                .or(() -> Optional.of(all)
                        .filter(tests -> !tests.isEmpty()
                                && runs.alone.status() == Outcome.Status.FAILED
                                && differsAfter(tests)))
                .map(tests ->
                        Finding.against(runs.alone, Condition.after(narrowed(tests)), Condition.ALONE, List.of()));
    }

    /** Each has a new JVM, because an initializer that reads what it leaves runs only once. */
    private Optional<List<String>> firstOf(Stream<String> suspects) {
        return suspects.map(List::of).filter(this::differsAfter).findFirst();
    }

    private static List<List<String>> singly(List<String> tests) {
        return tests.stream().map(List::of).toList();
    }

    /** Returns tests after which it differs: the last part if that is enough, else all that ran. */
    private Optional<List<String>> scan(List<List<String>> parts, IntConsumer tried) {
        List<String> ran = new ArrayList<>();
        int count = 0;
        for (List<String> part : parts) {
            Outcome outcome =
                    ran.isEmpty() ? runs.inNewJvm(Condition.after(part)) : runs.inSameJvm(Condition.after(part));
            ran.addAll(part);
            count += part.size();
            tried.accept(count);
            if (outcome.differsFrom(runs.alone)) {
                if (ran.size() == part.size() || differsAfter(part)) {
                    return Optional.of(part);
                }
                if (differsAfter(ran)) {
                    return Optional.of(ran);
                }
            }
            if (outcome.status() != runs.alone.status() || runs.repeated.differsFrom(runs.alone)) {
                ran.clear();
            }
        }
        return Optional.empty();
    }

    private List<String> narrowed(List<String> tests) {
        return tests.size() == 1
                ? tests
                : Bisection.fewest(scan(singly(tests), count -> {}).orElse(tests), this::differsAfter);
    }

    private boolean differsAfter(List<String> tests) {
        return runs.inNewJvm(Condition.after(tests)).differsFrom(runs.alone);
    }
}
