package io.github.junitpry.agent.memory;

import org.jspecify.annotations.Nullable;

/** A Bloom filter of the objects in two arrays, so that a search of the log for one object can skip most of its chunks. */
public final class IdentityFilter {
    /** Hashing the objects costs about as much as this many plain scans. */
    private static final int SCANS_BEFORE_BUILDING = 24;

    private static final int BITS = 1 << 14;

    private int scans;
    private volatile long @Nullable [] bits;

    /** Always give the same arrays, which must no longer change. */
    public boolean mayHold(@Nullable Object[] targets, @Nullable Object[] values, Object object) {
        long[] known = bits;
        if (known == null) {
            if (++scans < SCANS_BEFORE_BUILDING) {
                return true;
            }
            known = new long[BITS / Long.SIZE];
            for (int index = 0; index < targets.length; index++) {
                add(known, targets[index]);
                add(known, values[index]);
            }
            bits = known;
        }
        int bit = System.identityHashCode(object) & (BITS - 1);
        return (known[bit / Long.SIZE] & (1L << bit)) != 0;
    }

    private static void add(long[] bits, @Nullable Object object) {
        if (object != null) {
            int bit = System.identityHashCode(object) & (BITS - 1);
            bits[bit / Long.SIZE] |= 1L << bit;
        }
    }
}
