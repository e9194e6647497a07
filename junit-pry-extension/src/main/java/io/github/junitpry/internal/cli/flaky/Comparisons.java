package io.github.junitpry.internal.cli.flaky;

import io.github.junitpry.internal.debug.experiment.Condition;
import io.github.junitpry.internal.debug.experiment.Outcome;
import io.github.junitpry.internal.debug.experiment.Site;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells whether a test ends in another way under a condition than it does alone, as cheaply as is sound. */
final class Comparisons {
    private static final int REPEATS = 12;

    final Runner runner;
    final Outcome alone;
    /** How the test ended when it ran a second time in the first JVM. */
    final Outcome repeated;

    /** Whether it then went on ending in that way. If not, any condition would sooner or later look guilty. */
    final boolean isSteady;

    private boolean isJvmClean = true;
    private boolean hasFailed;

    Comparisons(Runner runner) {
        this.runner = runner;
        this.alone = seen(runner.inNewJvm(Condition.ALONE));
        this.repeated = alone.status() == Outcome.Status.UNFINISHED ? alone : seen(runner.inSameJvm(Condition.ALONE));
        boolean agrees = true;
        for (int count = 0; agrees && count < REPEATS && runner.wasQuick(); count++) {
            agrees = seen(runner.inSameJvm(Condition.ALONE)).status() == repeated.status();
        }
        this.isSteady = agrees;
    }

    private Outcome seen(Outcome outcome) {
        hasFailed |= outcome.status() == Outcome.Status.FAILED;
        return outcome;
    }

    boolean hasFailed() {
        return hasFailed;
    }

    /** Whether the second run failed in the test's class, and not in the test. */
    boolean cannotSetUpTwice() {
        return repeated.status() == Outcome.Status.FAILED && alone.test().startsWith(repeated.test() + "#");
    }

    /** The test whose run changed the second one. */
    String itself() {
        return cannotSetUpTwice() ? alone.test() : repeated.test();
    }

    Outcome inNewJvm(Condition condition) {
        isJvmClean = false;
        return seen(runner.inNewJvm(condition));
    }

    /** After whatever has run in that JVM. */
    Outcome inSameJvm(Condition condition) {
        isJvmClean = false;
        return seen(runner.inSameJvm(condition));
    }

    /** In a JVM in which the test alone still ends as it did at first. */
    Outcome inSharedJvm(Condition condition) {
        if (repeated.status() != alone.status()) {
            return inNewJvm(condition);
        }
        Outcome outcome = seen(isJvmClean ? runner.inSameJvm(condition) : runner.inNewJvm(condition));
        isJvmClean = outcome.status() == alone.status()
                || runner.inSameJvm(Condition.ALONE).status() == alone.status();
        return outcome;
    }

    Outcome run(Condition condition, boolean needsNewJvm) {
        return needsNewJvm ? inNewJvm(condition) : inSharedJvm(condition);
    }

    boolean differs(Condition condition, boolean needsNewJvm) {
        return run(condition, needsNewJvm).differsFrom(alone);
    }

    /** Whether some of a kind's lines run only once in a JVM, as those of initializers and caches do. */
    boolean entersOnlyOnce(Site.Kind kind) {
        Set<String> again = repeated.sitesOf(kind).stream().map(Site::place).collect(Collectors.toSet());
        return alone.sitesOf(kind).stream().anyMatch(site -> !again.contains(site.place()));
    }
}
