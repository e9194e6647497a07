package io.github.junitpry.internal.session;

import io.github.junitpry.internal.console.Screen;
import io.github.junitpry.internal.eval.Cancellation;
import io.github.junitpry.internal.thread.Backstage;

/** Ctrl-C for the code that a prompt runs: inputs, the project's methods that they call, and whatever waits. */
final class Interruption {
    private final Thread thread = Thread.currentThread();
    private final Workbench bench;
    private int depth;
    private int presses;
    private boolean wasInterrupted;

    Interruption(Workbench bench) {
        this.bench = bench;
    }

    synchronized void begin() {
        if (depth++ == 0) {
            wasInterrupted = Backstage.takeInterrupt();
        }
    }

    /** Returns whether Ctrl-C was pressed. */
    synchronized boolean end() {
        boolean pressed = presses > 0;
        if (--depth == 0 && pressed) {
            presses = 0;
            bench.engine().cancellation().reset();
            bench.agent().debugger().abortCalls(thread, null);
            Backstage.resetInterrupt(wasInterrupted);
        }
        return pressed;
    }

    synchronized void press(Screen screen) {
        if (depth == 0) {
            return;
        }
        bench.engine().cancellation().cancel(thread);
        bench.agent().debugger().abortCalls(thread, new Cancellation.Cancelled());
        thread.interrupt();
        if (++presses > 1 && !forceStop()) {
            screen.note(
                    "The input is inside library code that ignores interrupts, which this JDK cannot stop. It ends when that returns.");
        }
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
