package io.github.junitpry.internal.session;

import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.Text;
import java.util.Collection;
import java.util.List;

/** What a prompt can ask of whatever runs the stopped code. */
public interface Runner {
    /** Throws a {@link Mistake} that says why, if the thread cannot be stepped from here. */
    void checkCanStep();

    /** Takes this many more steps like the one that resumes, before the next prompt. */
    void repeatStep(int times);

    /** Never stop again. */
    void disable();

    /** Ends the run. Returns what the stopped thread has to throw. */
    Throwable abortRun();

    /** The threads that wait for their turn at the prompt. */
    Collection<Thread> waitingThreads();

    /** Prints a line above the listing of the current thread's next stop. */
    void noteAtStop(Text note);

    /** Says whether the prompt's thread is running the user's code, on which other threads' stops may be waiting. */
    void setEvaluating(boolean evaluating);

    List<Object> testInstances();
}
