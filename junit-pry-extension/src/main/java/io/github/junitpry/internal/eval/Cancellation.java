package io.github.junitpry.internal.eval;

import org.jspecify.annotations.Nullable;

/** Lets Ctrl-C end an input that is running. Its code asks at each call and each turn of a loop. */
public final class Cancellation {
    /** Unwinds the input. */
    public static final class Cancelled extends Error {
        private static final long serialVersionUID = 1L;

        public Cancelled() {
            super("interrupted", null, false, false);
        }
    }

    private volatile @Nullable Thread cancelled;
    private volatile @Nullable Object running;

    public void cancel(Thread evaluating) {
        cancelled = evaluating;
    }

    public void reset() {
        cancelled = null;
    }

    public void check() {
        check(this);
    }

    void begin(Object program) {
        running = program;
    }

    /** Other threads end too if they run the same input, as a parallel stream's do; those of earlier inputs go on. */
    void check(Object program) {
        Thread target = cancelled;
        if (target != null && (target == Thread.currentThread() || program == running)) {
            throw new Cancelled();
        }
    }

    boolean hasBegun() {
        return running != null;
    }
}
