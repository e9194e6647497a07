package io.github.junitpry.internal.java.link;

import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;

/** Lets Ctrl-C cancel a running input. The input's code checks for that at each call and each loop iteration. */
public final class Cancellation {
    /** Unwinds the input. */
    public static final class Cancelled extends Error {
        private static final long serialVersionUID = 1L;

        public Cancelled() {
            super("interrupted", null, false, false);
        }
    }

    private final Map<Thread, WeakReference<Object>> running = Collections.synchronizedMap(new WeakHashMap<>());
    private final Map<Thread, Object> cancelled = new ConcurrentHashMap<>();
    private volatile boolean anyCancelled;

    public synchronized void cancel(Thread evaluating) {
        cancelled.put(
                evaluating,
                Optional.ofNullable(running.get(evaluating))
                        .map(WeakReference::get)
                        .orElse(evaluating));
        anyCancelled = true;
    }

    /** Lets the current thread run inputs again. */
    public synchronized void reset() {
        cancelled.remove(Thread.currentThread());
        anyCancelled = !cancelled.isEmpty();
    }

    public void check() {
        check(this);
    }

    public void begin(Object program) {
        running.put(Thread.currentThread(), new WeakReference<>(program));
    }

    /** Other threads end too if they run the same input, as a parallel stream's do; those of other inputs go on. */
    void check(Object program) {
        if (anyCancelled && (cancelled.containsKey(Thread.currentThread()) || cancelled.containsValue(program))) {
            throw new Cancelled();
        }
    }
}
