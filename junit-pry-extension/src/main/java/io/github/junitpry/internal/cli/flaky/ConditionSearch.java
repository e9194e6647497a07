package io.github.junitpry.internal.cli.flaky;

import io.github.junitpry.internal.base.text.Bisection;
import io.github.junitpry.internal.debug.experiment.Condition;
import io.github.junitpry.internal.debug.experiment.Outcome;
import io.github.junitpry.internal.debug.experiment.Site;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Varies what a test reads from the JDK, and the order of its threads. New JVMs reach what is read only once. */
record ConditionSearch(Comparisons runs, boolean needsNewJvm) {
    private static final int ORDERS = 3;
    private static final int TRIES_IN_NEW_JVMS = 3;
    private static final int MOST_HOLDS = 60;
    private static final int LINES_NAMED = 3;

    /** A condition that changes the result. */
    private record Hit(Condition condition, Outcome outcome, boolean needsNewJvm) {}

    private Optional<Hit> firstThatDiffers(List<Condition> candidates, Site.Kind kind, Predicate<Condition> counts) {
        int count = !needsNewJvm ? candidates.size() : runs.entersOnlyOnce(kind) ? TRIES_IN_NEW_JVMS : 0;
        for (Condition candidate : candidates.subList(0, count)) {
            Outcome outcome = runs.run(candidate, needsNewJvm);
            if (outcome.differsFrom(runs.alone) && counts.test(candidate)) {
                return Optional.of(new Hit(candidate, outcome, needsNewJvm || !runs.differs(candidate, false)));
            }
        }
        return Optional.empty();
    }

    private static List<String> placesOf(List<Site> sites) {
        return sites.stream().map(Site::place).toList();
    }

    Optional<Finding> ofOrders() {
        List<Condition> candidates = IntStream.rangeClosed(1, ORDERS)
                .mapToObj(variant -> Condition.order(List.of(Condition.ANYWHERE), variant))
                .toList();
        return firstThatDiffers(candidates, Site.Kind.ORDER, any -> true).map(hit -> {
            int variant = candidates.indexOf(hit.condition()) + 1;
            List<Site> first = Bisection.fewest(
                    hit.outcome().sitesOf(Site.Kind.ORDER),
                    some -> runs.differs(Condition.order(placesOf(some), variant), hit.needsNewJvm()));
            Condition narrow = first.isEmpty() ? hit.condition() : Condition.order(placesOf(first), variant);
            return Finding.against(
                    runs.alone,
                    narrow,
                    Condition.ALONE,
                    first.size() == 1 ? List.of(iterationOf(narrow, first.get(0), hit)) : first);
        });
    }

    /** Of a collection that is gone through several times: the last at which changing its order is still early enough. */
    private Site iterationOf(Condition narrow, Site first, Hit hit) {
        List<Site> later = new ArrayList<>(runs.run(narrow, hit.needsNewJvm()).sitesOf(Site.Kind.SAME_ORDER));
        later.removeIf(site -> site.place().equals(first.place()));
        Collections.reverse(later);
        return later.stream()
                .filter(site -> runs.differs(narrow.onlyAt(List.of(site.place())), hit.needsNewJvm()))
                .findFirst()
                .orElse(first);
    }

    Optional<Finding> ofClock(ZonedDateTime now) {
        boolean failsNow = runs.alone.status() == Outcome.Status.FAILED;
        Function<Condition, Condition> usual = time -> failsNow
                ? new Condition(
                        Condition.Kind.CLOCK,
                        now.truncatedTo(ChronoUnit.SECONDS).toString())
                : Candidates.ordinaryBeside(time);
        return firstThatDiffers(
                        Candidates.times(now),
                        Site.Kind.CLOCK,
                        time -> !runs.differs(usual.apply(time), runs.entersOnlyOnce(Site.Kind.CLOCK)))
                .map(hit -> Finding.against(
                        runs.alone, hit.condition(), usual.apply(hit.condition()), readingsOf(hit, Site.Kind.CLOCK)));
    }

    Optional<Finding> of(Site.Kind kind, List<Condition> candidates) {
        return firstThatDiffers(candidates, kind, any -> true)
                .map(hit -> Finding.against(runs.alone, hit.condition(), Condition.ALONE, readingsOf(hit, kind)));
    }

    /** The fewest lines that have to see the changed value. Numbers and a ticking clock cannot be changed for only some. */
    private List<Site> readingsOf(Hit hit, Site.Kind kind) {
        List<Site> all = hit.outcome().sitesOf(kind);
        Predicate<List<Site>> matter = some -> runs.differs(hit.condition().onlyAt(placesOf(some)), hit.needsNewJvm());
        return all.size() > 1
                        && kind != Site.Kind.RANDOM
                        && hit.condition().kind() != Condition.Kind.TICK
                        && matter.test(all)
                ? Bisection.fewest(all, matter::test)
                : all.stream().limit(LINES_NAMED).toList();
    }

    /** The conditions that each hold one line; none if the project ran on one thread. */
    List<Condition> holds() {
        return runs
                .inSharedJvm(new Condition(Condition.Kind.HOLD, Condition.ANYWHERE))
                .sitesOf(Site.Kind.THREAD)
                .stream()
                .limit(MOST_HOLDS)
                .map(site -> new Condition(Condition.Kind.HOLD, site.place()))
                .toList();
    }

    /** With threads, the test alone may end either way, so both of the two runs may be ones that hold a thread. */
    Optional<Finding> ofThreads(List<Condition> holds, boolean isSteady) {
        Hit failing = null;
        Condition passing = isSteady && runs.alone.status() == Outcome.Status.PASSED ? Condition.ALONE : null;

        for (Condition hold : holds) {
            Outcome outcome = runs.inSharedJvm(hold);
            boolean fails = outcome.status() == Outcome.Status.FAILED;
            boolean isWanted = fails ? failing == null : passing == null && outcome.status() == Outcome.Status.PASSED;
            if (isWanted && runs.inSharedJvm(hold).status() == outcome.status()) {
                failing = fails ? new Hit(hold, outcome, false) : failing;
                passing = fails ? passing : hold;
            }
            if (failing != null && passing != null) {
                return Optional.of(new Finding(
                        Condition.Kind.HOLD, failing.condition(), passing, linesOf(failing.outcome()), false));
            }
        }
        return Optional.empty();
    }

    /** The held line, and then what others ran meanwhile, those in its file if there are any. */
    private static List<Site> linesOf(Outcome outcome) {
        List<Site> held = outcome.sitesOf(Site.Kind.THREAD);
        List<Site> meanwhile = outcome.sitesOf(Site.Kind.MEANWHILE);
        List<Site> near = meanwhile.stream()
                .filter(site -> held.stream().anyMatch(each -> each.file().equals(site.file())))
                .toList();
        return Stream.concat(
                        held.stream(),
                        (near.isEmpty() ? meanwhile : near).stream().limit(LINES_NAMED))
                .toList();
    }
}
