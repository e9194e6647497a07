package io.github.junitpry.internal.debug.stop;

import io.github.junitpry.agent.runtime.Debugger;
import io.github.junitpry.internal.base.thread.ThreadIsolation;
import io.github.junitpry.internal.java.link.Cancellation;

/**
 * Cancels, from another thread, the code that runs at a stop: inputs, the project's methods that they call, and
 * blocking waits.
 */
public final class Interruption {
    private final Thread thread = Thread.currentThread();
    private final Cancellation cancellation;
    private final Debugger debugger;
    private final RunControl run;
    private int depth;
    private int requests;
    private boolean wasInterrupted;

    public Interruption(Cancellation cancellation, Debugger debugger, RunControl run) {
        this.cancellation = cancellation;
        this.debugger = debugger;
        this.run = run;
    }

    /** Call it before work that may run the user's code. Calls may nest. */
    public void begin() {
        synchronized (this) {
            if (depth++ == 0) {
                wasInterrupted = ThreadIsolation.takeInterrupt();
            }
        }
        run.setEvaluating(true);
    }

    public synchronized int depth() {
        return depth;
    }

    /** Returns whether the work was asked to end. */
    public boolean end() {
        run.setEvaluating(depth() > 1);
        synchronized (this) {
            boolean requested = requests > 0;
            if (--depth == 0 && requested) {
                requests = 0;
                cancellation.reset();
                debugger.abortCalls(thread, null);
                ThreadIsolation.resetInterrupt(wasInterrupted);
            }
            return requested;
        }
    }

    /** Returns false if it has been asked before, and this JDK has no stronger means. */
    public synchronized boolean request() {
        if (depth == 0) {
            return true;
        }
        cancellation.cancel(thread);
        debugger.abortCalls(thread, new Cancellation.Cancelled());
        thread.interrupt();
        return ++requests == 1 || forceStop();
    }

    /** The last resort, for a loop inside a library. It is gone since JDK 20. */
    private boolean forceStop() {
        try {
            Thread.class.getMethod("stop").invoke(thread);
            return true;
        } catch (ReflectiveOperationException unsupported) {
            return false;
        }
    }
}
