package io.github.junitpry.internal.debug.stop;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.internal.base.text.UserException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The operations that a stop needs from the runner of the stopped code. */
public interface RunControl {
    /** Throws a {@link UserException} if this stop is in no test. */
    Retries retries();

    /** Asks for another attempt of the test, and returns how the stopped thread leaves this one. */
    Resume tryAgain(NextAttempt nextAttempt);

    /** Throws a {@link UserException} that says why, if the thread cannot be stepped from here. */
    void checkCanStep();

    /** Takes this many more steps like the one that resumes, before the next prompt. */
    default void repeatStep(int times) {}

    /** Runs an input on the stopped thread, and stops on the first line of the project that it reaches. */
    default <T> T stepInto(Supplier<T> input) {
        throw new UserException("this prompt has no stopped thread to step.");
    }

    default boolean isInAnInput() {
        return false;
    }

    /** Set once a stop inside an input has decided to give up the test's attempt, as the stop around it then has to. */
    default @Nullable Resume endOfAttempt() {
        return null;
    }

    /** Stops whichever thread next reaches a line of the project. Any thread may ask. */
    default void pause() {
        throw new UserException("this prompt has no test to pause.");
    }

    /** The one that has the prompt. */
    default @Nullable Thread stoppedThread() {
        return null;
    }

    /** Never stop again. */
    default void disable() {}

    /** Ends the run. Returns what the stopped thread has to throw. */
    Throwable abortRun();

    /** The threads that wait for their turn at the prompt, with their frames. */
    default Map<Thread, List<Frame>> waitingThreads() {
        return Map.of();
    }

    /** Keeps a problem for the current thread's next stop. */
    default void reportAtStop(String problem) {}

    /** Says whether the prompt's thread is running the user's code, on which other threads' stops may be waiting. */
    default void setEvaluating(boolean evaluating) {}

    default List<Object> testInstances() {
        return List.of();
    }
}
