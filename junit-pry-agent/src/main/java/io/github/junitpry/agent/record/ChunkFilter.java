package io.github.junitpry.agent.record;

import org.jspecify.annotations.Nullable;

/** A Bloom filter of the objects that a chunk mentions, so that a search for one can skip most chunks. */
final class ChunkFilter {
    /** Hashing a chunk's objects costs about as much as this many plain scans. */
    private static final int SCANS_BEFORE_BUILDING = 24;

    private static final int BITS = 8 * Chunk.SIZE;

    private int scans;
    private long @Nullable [] bits;

    /** Only for a chunk that no longer grows. */
    boolean mayMention(Chunk chunk, Object object) {
        long[] known = bits;
        if (known == null) {
            if (++scans < SCANS_BEFORE_BUILDING) {
                return true;
            }
            known = new long[BITS / Long.SIZE];
            for (int index = 0; index < Chunk.SIZE; index++) {
                add(known, chunk.targets[index]);
                add(known, chunk.values[index]);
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
