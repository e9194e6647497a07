package io.github.junitpry.internal.debug.stop;

import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.internal.base.text.Mistake;
import java.util.Collection;
import java.util.List;

/** What a stop can ask of whatever runs the stopped code. */
public interface RunControl {
    /** Throws a {@link Mistake} if this stop is in no test. */
    Retries retries();

    /** Asks for another attempt of the test, and returns how the stopped thread leaves this one. */
    Resume tryAgain(NextAttempt wishes);

    /** Throws a {@link Mistake} that says why, if the thread cannot be stepped from here. */
    void checkCanStep();

    /** Takes this many more steps like the one that resumes, before the next prompt. */
    default void repeatStep(int times) {}

    /** Never stop again. */
    default void disable() {}

    /** Ends the run. Returns what the stopped thread has to throw. */
    Throwable abortRun();

    /** The threads that wait for their turn at the prompt. */
    default Collection<Thread> waitingThreads() {
        return List.of();
    }

    /** Keeps a problem for the current thread's next stop. */
    default void reportAtStop(String problem) {}

    /** Says whether the prompt's thread is running the user's code, on which other threads' stops may be waiting. */
    default void setEvaluating(boolean evaluating) {}

    default List<Object> testInstances() {
        return List.of();
    }
}
