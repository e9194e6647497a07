package io.github.junitpry.agent.memory;

import java.lang.ref.WeakReference;

/**
 * Measures how far the heap has grown, once it is half full. The log cannot tell how much a library's object holds, so
 * it takes that growth for its own. Threads may race here, which costs only precision.
 */
public final class HeapGrowth {
    /** G1 keeps a tenth of the heap in reserve, so short-lived garbage alone stays below this. */
    private static final double FULL = 0.9;

    private static final int LONGEST_INTERVAL = 256;

    private final Runtime runtime = Runtime.getRuntime();
    private final long most = runtime.maxMemory();
    private WeakReference<Object> untilCollected = new WeakReference<>(new Object());
    private long afterCollection = used();
    private long atLastSample = afterCollection;
    private int interval = 1;
    private int untilSample;

    /** The bytes that are new since the last collection, if one has just run or the heap is about to run out; else 0. */
    public long take() {
        // Unlike refersTo, get is no native call before the JIT's last tier.
        if (untilCollected.get() == null) {
            return sinceCollection();
        }
        return --untilSample > 0 ? 0 : sample();
    }

    private long sinceCollection() {
        untilCollected = new WeakReference<>(new Object());
        long used = used();
        long growth = used > most / 2 ? used - afterCollection : 0;
        afterCollection = used;
        atLastSample = used;
        return growth < 0 ? 0 : growth;
    }

    /** Large objects can fill the heap with no collection in between. Asking is slow, so it is rare while little changes. */
    private long sample() {
        long used = used();
        boolean growsFast = used - atLastSample > interval * (most / 1024);
        atLastSample = used;
        interval = growsFast ? 1 : interval < LONGEST_INTERVAL ? interval + 1 : interval;
        untilSample = interval;
        return growsFast && used > FULL * most ? used : 0;
    }

    private long used() {
        return runtime.totalMemory() - runtime.freeMemory();
    }
}
