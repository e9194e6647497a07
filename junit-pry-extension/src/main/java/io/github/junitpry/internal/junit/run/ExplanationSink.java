package io.github.junitpry.internal.junit.run;

import io.github.junitpry.internal.debug.Stop;

/** Takes the explanations of the failures of a run that is recorded for that purpose. */
public interface ExplanationSink {
    /** Whether this failure is to be explained. In a second run, that is so only if the test has failed as before. */
    boolean wants(String testId, Throwable failure);

    /** Called on the test's thread, for one failure at a time, while the recording is still there. */
    void explain(String testId, Stop stop);
}
