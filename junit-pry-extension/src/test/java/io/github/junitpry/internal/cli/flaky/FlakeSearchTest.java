package io.github.junitpry.internal.cli.flaky;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.internal.debug.experiment.Condition;
import io.github.junitpry.internal.debug.experiment.Outcome;
import io.github.junitpry.internal.debug.experiment.Site;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The search, on a model of a JVM in which a test's result follows from the condition and from what has run before. */
class FlakeSearchTest {
    private static final String TEST = "OwnTest#it";
    private static final ZonedDateTime NOW = ZonedDateTime.parse("2027-05-04T10:00Z[Etc/UTC]");

    private static final class Model implements Runner {
        final BiPredicate<Condition, List<String>> fails;
        final List<Site> sites = new ArrayList<>();
        final List<String> ran = new ArrayList<>();
        int jvmsWithOtherTests;

        Model(BiPredicate<Condition, List<String>> fails) {
            this.fails = fails;
        }

        @Override
        public Outcome inNewJvm(Condition condition) {
            ran.clear();
            jvmsWithOtherTests += condition.kind() == Condition.Kind.AFTER ? 1 : 0;
            return inSameJvm(condition);
        }

        @Override
        public Outcome inSameJvm(Condition condition) {
            if (condition.kind() == Condition.Kind.AFTER) {
                ran.addAll(List.of(condition.value().split(",")));
            }
            boolean failed = fails.test(condition, ran);
            ran.add(TEST);
            return new Outcome(failed ? Outcome.Status.FAILED : Outcome.Status.PASSED, TEST, "", sites);
        }

        @Override
        public Map<String, List<String>> testsByClass() {
            return IntStream.range(0, 1000)
                    .mapToObj(number -> "C" + number / 10 + "#t" + number % 10)
                    .collect(Collectors.groupingBy(
                            test -> test.replaceFirst("#.*", ""), TreeMap::new, Collectors.toList()));
        }

        @Override
        public List<String> suspects() {
            return IntStream.range(0, 30)
                    .mapToObj(number -> "C" + number + "#t0")
                    .toList();
        }

        @Override
        public boolean wasQuick() {
            return true;
        }

        Model reading(Site.Kind kind, int... lines) {
            IntStream.of(lines).forEach(line -> sites.add(new Site(kind, "Shop", "run", "Shop.java", line, "", "")));
            return this;
        }

        FlakeSearch.Result search() {
            return new FlakeSearch(this, "OwnTest", NOW).run();
        }
    }

    @Test
    void findsOnePolluterAmongAThousandInAtMostFifteenRunsOfPartsOfTheSuite() {
        Model model = new Model((condition, ran) -> ran.contains("C73#t6"));
        assertThat(model.search().finding())
                .isEqualTo(new Finding(
                        Condition.Kind.AFTER, Condition.after(List.of("C73#t6")), Condition.ALONE, List.of(), true));
        assertThat(model.jvmsWithOtherTests).isLessThanOrEqualTo(15);
    }

    @Test
    void findsTwoThatOnlyBreakItTogetherAndOneThatALaterTestCleansUpAfter() {
        assertThat(new Model((condition, ran) -> ran.containsAll(List.of("C12#t1", "C80#t9")))
                        .search()
                        .finding()
                        .failing())
                .hasToString("after=C12#t1,C80#t9");
        assertThat(new Model((condition, ran) -> ran.lastIndexOf("C5#t2") > ran.lastIndexOf("C5#t3"))
                        .search()
                        .finding()
                        .failing())
                .hasToString("after=C5#t2");
    }

    @Test
    void findsASuspectThatOnlyBreaksItsFirstRunInAJvm() {
        assertThat(new Model((condition, ran) -> ran.equals(List.of("C20#t0")))
                        .search()
                        .finding()
                        .failing())
                .hasToString("after=C20#t0");
    }

    @Test
    void findsATestThatItNeedsAndItself() {
        Finding needs =
                new Model((condition, ran) -> !ran.contains("C3#t3")).search().finding();
        assertThat(needs.failing() + " " + needs.passing()).isEqualTo("alone after=C3#t3");
        assertThat(new Model((condition, ran) -> ran.contains(TEST))
                        .search()
                        .finding()
                        .failing())
                .hasToString("after=" + TEST);
    }

    @Test
    void narrowsAnOrderToItsIteration() {
        Finding found = new Model((condition, ran) -> condition.toString().matches("order=(\\*|.*:7\\b.*)/2"))
                .reading(Site.Kind.ORDER, 3, 5, 7, 9)
                .search()
                .finding();
        assertThat(found.failing()).hasToString("order=Shop.java:7/2");
        assertThat(found.sites()).map(Site::line).containsExactly(7);
    }

    @Test
    void doesNotBlameTheDateWhereAnyOtherTimeFailsToo() {
        FlakeSearch.Result result = new Model(
                        (condition, ran) -> condition.toString().matches("(clock|tick)=.*"))
                .reading(Site.Kind.CLOCK, 3)
                .search();
        assertThat(result.finding()).isNull();
    }

    @Test
    void seldomBlamesAnythingForFailuresThatComeByChance() {
        long blamed = new Random(25)
                .longs(100)
                .mapToObj(Random::new)
                .filter(random -> new Model((condition, ran) -> random.nextInt(4) == 0)
                                .reading(Site.Kind.ORDER, 3)
                                .reading(Site.Kind.RANDOM, 5)
                                .search()
                                .finding()
                        != null)
                .count();
        assertThat(blamed).isLessThanOrEqualTo(1);
    }

    @Test
    void aTestThatAlwaysFailsIsCalledSo() {
        FlakeSearch.Result result = new Model((condition, ran) -> true).search();
        assertThat(new FlakeText(TEST, List.of()).of(result, result.alone(), 9))
                .first()
                .asString()
                .startsWith("OwnTest#it always fails, in 9 runs");
    }
}
