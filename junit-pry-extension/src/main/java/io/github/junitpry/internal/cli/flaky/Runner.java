package io.github.junitpry.internal.cli.flaky;

import io.github.junitpry.internal.debug.experiment.Condition;
import io.github.junitpry.internal.debug.experiment.Outcome;
import java.util.List;
import java.util.Map;

/** Runs a test under conditions. Both ways throw {@link OutOfTime} once the search has to end. */
interface Runner {
    /** The time of the search is up, or the user has ended it. */
    final class OutOfTime extends RuntimeException {
        private static final long serialVersionUID = 1L;

        OutOfTime() {
            super(null, null, false, false);
        }
    }

    /** In a new JVM, which later runs may share. */
    Outcome inNewJvm(Condition condition);

    /** In the JVM of the last run, after all that ran there. */
    Outcome inSameJvm(Condition condition);

    /** Whether the last run ended so soon that many more like it cost little. */
    boolean wasQuick();

    /** What {@code pry run} takes for each test of the module, by its class. */
    Map<String, List<String>> testsByClass();

    /** Those whose own code sets something global, the likeliest first. Call it right after {@link #testsByClass}. */
    List<String> suspects();
}
