package io.github.junitpry.agent.record;

import org.jspecify.annotations.Nullable;

/** The chunks that are kept, oldest first. Only the {@link Log} changes it, under its lock. */
final class ChunkRing {
    private static final int RECENT = 16;

    private final @Nullable Chunk[] chunks;

    /** Large objects whose size has been counted. A test uses the same few over and over. */
    private final @Nullable Object[] counted = new Object[RECENT];

    private int nextCounted;
    private long weight;
    volatile Chunk oldest;
    volatile Chunk newest;

    ChunkRing(long limit, Chunk first) {
        chunks = new Chunk[(int) (limit / Chunk.BASE_WEIGHT) + 3];
        oldest = first;
        newest = first;
        chunks[placeOf(first.first)] = first;
    }

    private int placeOf(long position) {
        return (int) ((position >>> Chunk.SHIFT) % chunks.length);
    }

    /** Null if that position has been dropped, or is yet to come. */
    @Nullable
    Chunk at(long position) {
        Chunk chunk = chunks[placeOf(position)];
        return chunk != null && chunk.first >>> Chunk.SHIFT == position >>> Chunk.SHIFT ? chunk : null;
    }

    void add(Chunk chunk) {
        weight += newest.weight;
        chunks[placeOf(chunk.first)] = chunk;
        newest = chunk;
    }

    /** That of all chunks but the newest. */
    long weight() {
        return weight;
    }

    boolean canDrop() {
        return oldest != newest;
    }

    void dropOldest() {
        Chunk dropped = oldest;
        Chunk next = chunks[placeOf(dropped.first + Chunk.SIZE)];
        if (next != null) {
            oldest = next;
            weight -= dropped.weight;
            chunks[placeOf(dropped.first)] = null;
        }
    }

    boolean markIfNotYetCounted(Object large) {
        for (Object each : counted) {
            if (each == large) {
                return false;
            }
        }
        counted[nextCounted++ & (RECENT - 1)] = large;
        return true;
    }
}
