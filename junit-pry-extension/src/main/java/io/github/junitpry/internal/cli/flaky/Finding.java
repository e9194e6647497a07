package io.github.junitpry.internal.cli.flaky;

import io.github.junitpry.internal.debug.experiment.Condition;
import io.github.junitpry.internal.debug.experiment.Outcome;
import io.github.junitpry.internal.debug.experiment.Site;
import java.util.List;

/**
 * Two conditions that differ in one thing. The test fails under one and passes under the other.
 *
 * @param sites the lines at which that thing enters
 * @param isConfirmed whether both runs have been repeated in new JVMs, with the same results
 */
record Finding(Condition.Kind kind, Condition failing, Condition passing, List<Site> sites, boolean isConfirmed) {
    /** Of a condition under which the test ended in another way than it does alone. */
    static Finding against(Outcome alone, Condition other, Condition usual, List<Site> sites) {
        boolean failsAlone = alone.status() == Outcome.Status.FAILED;
        return new Finding(other.kind(), failsAlone ? usual : other, failsAlone ? other : usual, sites, false);
    }

    Finding confirmed() {
        return new Finding(kind, failing, passing, sites, true);
    }
}
