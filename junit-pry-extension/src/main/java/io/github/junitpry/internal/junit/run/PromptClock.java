package io.github.junitpry.internal.junit.run;

import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;

/**
 * A clock that pauses while a prompt is open. A stop on a test's own thread pauses that test's clock; any other stop
 * pauses all.
 */
public final class PromptClock {
    private static final class Stopwatch {
        private long total;
        private long since;
        private int stops;

        void start() {
            since = stops++ == 0 ? System.nanoTime() : since;
        }

        void stop() {
            total += --stops == 0 ? System.nanoTime() - since : 0;
        }

        long elapsed(long now) {
            return total + (stops > 0 ? now - since : 0);
        }
    }

    private final RunningTests tests;
    private final Map<Thread, Stopwatch> byThread = new WeakHashMap<>();
    private final Stopwatch shared = new Stopwatch();
    private final Stopwatch any = new Stopwatch();

    PromptClock(RunningTests tests) {
        this.tests = tests;
    }

    /** As {@link System#nanoTime}, less the time that this thread's test has spent stopped. */
    public synchronized long nanoTime(Thread thread) {
        long now = System.nanoTime();
        Stopwatch own = byThread.get(thread);
        return now - shared.elapsed(now) - (own == null ? 0 : own.elapsed(now));
    }

    /** A clock that pauses at every stop, for deadlines that one thread sets and another checks. */
    public synchronized long nanoTimeOfAll() {
        long now = System.nanoTime();
        return now - any.elapsed(now);
    }

    public <T> T whileStopped(Supplier<T> work) {
        Thread thread = Thread.currentThread();
        boolean ownsTest = tests.startedBy(thread) != null;
        Stopwatch watch;
        synchronized (this) {
            watch = ownsTest ? byThread.computeIfAbsent(thread, key -> new Stopwatch()) : shared;
            watch.start();
            any.start();
        }
        try {
            return work.get();
        } finally {
            synchronized (this) {
                watch.stop();
                any.stop();
            }
        }
    }
}
