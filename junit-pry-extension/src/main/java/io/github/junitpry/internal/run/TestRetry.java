package io.github.junitpry.internal.run;

import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.internal.console.Screen;
import io.github.junitpry.internal.session.Runner;
import java.util.Optional;

/** A retry, as one stopped thread asks for it. */
record TestRetry(RunningTest test, Retries retries, boolean onTestsThread, Screen screen) implements Runner.Retry {
    /** Another thread than the test's goes on as it was, because the test may be waiting for it. */
    @Override
    public Resume begin() {
        test.askForRetry();
        screen.note("Trying " + test.label() + " again.");
        return onTestsThread ? new Resume.Raise(retries.endOfAttempt(), true) : new Resume.Continue();
    }

    @Override
    public Class<?> testClass() {
        return retries.testClass();
    }

    @Override
    public Optional<Throwable> runSibling(String methodName, ClassLoader loader) {
        return retries.runSibling(methodName, loader);
    }
}
