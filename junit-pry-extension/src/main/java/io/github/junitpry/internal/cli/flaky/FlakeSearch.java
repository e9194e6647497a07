package io.github.junitpry.internal.cli.flaky;

import io.github.junitpry.internal.debug.experiment.Condition;
import io.github.junitpry.internal.debug.experiment.Outcome;
import io.github.junitpry.internal.debug.experiment.Site;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tries each kind of condition in turn, the cheapest first, until a finding is confirmed. */
final class FlakeSearch {
    /**
     * What came of a search.
     *
     * @param alone null if the first run did not end in time
     * @param tried how many conditions of each kind were tried; for earlier tests, how many tests
     * @param isSteady whether runs under one condition always ended in the same way
     */
    record Result(
            @Nullable Outcome alone,
            @Nullable Finding finding,
            Map<Condition.Kind, Integer> tried,
            boolean hasFailed,
            boolean isSteady,
            boolean isCutShort) {}

    private static final int CONFIRMATIONS = 2;

    private final Runner runner;
    private final String ownClass;
    private final ZonedDateTime now;
    private final Map<Condition.Kind, Integer> tried = new EnumMap<>(Condition.Kind.class);
    private @Nullable Comparisons runs;
    private @Nullable Finding best;
    private boolean isSteady = true;

    FlakeSearch(Runner runner, String ownClass, ZonedDateTime now) {
        this.runner = runner;
        this.ownClass = ownClass;
        this.now = now;
    }

    Result run() {
        boolean isCutShort = false;
        try {
            Comparisons started = new Comparisons(runner);
            runs = started;
            if (started.alone.status() == Outcome.Status.PASSED || started.alone.status() == Outcome.Status.FAILED) {
                search(started);
            }
        } catch (Runner.OutOfTime e) {
            isCutShort = true;
        }
        return new Result(
                runs == null ? null : runs.alone, best, tried, runs != null && runs.hasFailed(), isSteady, isCutShort);
    }

    private void search(Comparisons runs) {
        isSteady = runs.isSteady;
        ConditionSearch conditions = new ConditionSearch(runs, false);
        ConditionSearch inNewJvms = new ConditionSearch(runs, true);
        Optional<Finding> itself = Optional.of(Finding.against(
                        runs.alone, Condition.after(List.of(runs.itself())), Condition.ALONE, List.of()))
                .filter(finding -> isSteady && runs.repeated.differsFrom(runs.alone));
        List<Supplier<Optional<Finding>>> kinds = new ArrayList<>(List.of(
                () -> itself.filter(finding -> !runs.cannotSetUpTwice()),
                () -> ifRead(runs, Site.Kind.ORDER, Condition.Kind.ORDER, 3, conditions::ofOrders),
                () -> ifRead(runs, Site.Kind.ORDER, Condition.Kind.ORDER, 3, inNewJvms::ofOrders)));
        kinds.addAll(readings(conditions));
        kinds.add(() -> {
            List<Condition> holds = conditions.holds();
            Optional<Finding> found = conditions.ofThreads(holds, isSteady);
            tried.put(Condition.Kind.HOLD, holds.size());
            return found;
        });
        // Where one run spoils the next, state is known to carry over, and each other condition costs a JVM.
        kinds.add(
                runs.cannotSetUpTwice() ? 0 : kinds.size(),
                () -> isSteady
                        ? new EarlierTestSearch(runs, ownClass).find(count -> tried.put(Condition.Kind.AFTER, count))
                        : Optional.empty());
        kinds.addAll(readings(inNewJvms));
        // A build sets a class up only once, so any other cause is likelier.
        kinds.add(() -> itself.filter(finding -> isSteady && runs.cannotSetUpTwice()));
        for (Supplier<Optional<Finding>> kind : kinds) {
            best = kind.get().orElse(null);
            if (best != null && holds(best, runs)) {
                best = best.confirmed();
                return;
            }
            best = null;
        }
    }

    private List<Supplier<Optional<Finding>>> readings(ConditionSearch search) {
        return List.of(
                () -> ifRead(
                        search.runs(),
                        Site.Kind.CLOCK,
                        Condition.Kind.CLOCK,
                        Candidates.times(now).size(),
                        () -> search.ofClock(now)),
                () -> among(search, Site.Kind.ZONE, Candidates.zones()),
                () -> among(search, Site.Kind.LOCALE, Candidates.locales()),
                () -> among(search, Site.Kind.RANDOM, Candidates.seeds()));
    }

    private Optional<Finding> among(ConditionSearch search, Site.Kind read, List<Condition> candidates) {
        return ifRead(
                search.runs(), read, candidates.get(0).kind(), candidates.size(), () -> search.of(read, candidates));
    }

    private Optional<Finding> ifRead(
            Comparisons runs, Site.Kind read, Condition.Kind kind, int count, Supplier<Optional<Finding>> search) {
        if (!isSteady || runs.alone.sitesOf(read).isEmpty()) {
            return Optional.empty();
        }
        Optional<Finding> found = search.get();
        tried.put(kind, count);
        return found;
    }

    private boolean holds(Finding finding, Comparisons runs) {
        for (int round = 0; round < CONFIRMATIONS; round++) {
            for (Condition condition : List.of(finding.failing(), finding.passing())) {
                Outcome outcome = runs.inNewJvm(condition);
                if (outcome.status()
                        != (condition.equals(finding.failing()) ? Outcome.Status.FAILED : Outcome.Status.PASSED)) {
                    isSteady &=
                            round == 0 && !condition.equals(Condition.ALONE) && finding.kind() != Condition.Kind.AFTER;
                    return false;
                }
            }
        }
        return true;
    }
}
