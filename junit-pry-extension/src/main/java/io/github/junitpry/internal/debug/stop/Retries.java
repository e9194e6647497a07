package io.github.junitpry.internal.debug.stop;

import io.github.junitpry.internal.debug.experiment.Outcome;
import java.util.Optional;

/** The test framework's support for rerunning a running test. */
public interface Retries {
    /** What the stopped thread throws to give up the current attempt. */
    Throwable endOfAttempt();

    Class<?> testClass();

    /** Runs this test as that loader has it, with no stop. No listener hears of it. */
    Outcome.Status runUnseen(ClassLoader loader);

    /** Runs another method of the test's class, as that loader has it. Returns why it did not pass. */
    Optional<Throwable> runSibling(String methodName, ClassLoader loader);
}
