package io.github.junitpry.agent.record;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Searches the log. Other threads may go on appending to it, and so dropping its start. */
public final class LogReader {
    private final ChunkRing ring;
    private final int losses;
    private final BooleanSupplier isLeftBehind;
    private final Map<Long, Integer> momentsByChunk = new HashMap<>();

    LogReader(ChunkRing ring, int losses, BooleanSupplier isLeftBehind) {
        this.ring = ring;
        this.losses = losses;
        this.isLeftBehind = isLeftBehind;
    }

    /** Whether it still hears of every write. */
    public boolean isCurrent() {
        return !isLeftBehind.getAsBoolean();
    }

    /** The first position that is kept: above 0 once any has been dropped. */
    public long start() {
        return ring.oldest.first;
    }

    public long end() {
        Chunk newest = ring.newest;
        return newest.first + Math.min(Chunk.SIZE, newest.claimed);
    }

    /** The first entry in {@code [from, to)} of one of these kinds. A null call or target stands for any. */
    public @Nullable LogEntry first(long from, long to, int kinds, @Nullable Call call, @Nullable Object target) {
        long end = Math.min(to, end());
        for (long position = Math.max(from, start()); position < end; position = (position | (Chunk.SIZE - 1)) + 1) {
            Chunk chunk = ring.at(position);
            int limit = chunk == null ? 0 : (int) Math.min(Chunk.SIZE, end - chunk.first);
            for (int index = (int) (position & (Chunk.SIZE - 1)); chunk != null && index < limit; index++) {
                if (matches(chunk, index, kinds, call, target)) {
                    return chunk.entryAt(index);
                }
            }
        }
        return null;
    }

    /** As {@link #first}, from the other end. */
    public @Nullable LogEntry last(long from, long to, int kinds, @Nullable Call call, @Nullable Object target) {
        long start = Math.max(from, start());
        for (long position = Math.min(to, end()) - 1; position >= start; position = (position & -Chunk.SIZE) - 1) {
            Chunk chunk = ring.at(position);
            int limit = chunk == null ? 0 : (int) Math.max(0, start - chunk.first);
            for (int index = (int) (position & (Chunk.SIZE - 1)); chunk != null && index >= limit; index--) {
                if (matches(chunk, index, kinds, call, target)) {
                    return chunk.entryAt(index);
                }
            }
        }
        return null;
    }

    private static boolean matches(Chunk chunk, int index, int kinds, @Nullable Call call, @Nullable Object target) {
        return (target == null || chunk.targets[index] == target)
                && (call == null || chunk.calls[index] == call)
                && chunk.has(index, kinds);
    }

    /** The last entry in {@code [from, before)} that gave a frame's slot its value. */
    public @Nullable LogEntry lastStore(Call call, int slot, long from, long before) {
        int kinds = EntryKind.LOCALS | (slot == 0 ? EntryKind.ENTER.mask() : 0);
        LogEntry found = last(from, before, kinds, call, null);
        while (found != null && found.key() != slot) {
            found = last(from, found.position(), kinds, call, null);
        }
        return found;
    }

    /** What a slot held at {@link #start}, for a frame that began before that. */
    public @Nullable Object droppedLocal(Call call, int slot, Object unknown) {
        return call.start() < start() ? call.droppedLocals(losses).get(slot, unknown) : unknown;
    }

    /** The number of the moment at a position, from 1. */
    public long numberOf(long position) {
        Chunk oldest = ring.oldest;
        long number = oldest.momentsBefore + 1;
        for (long first = oldest.first; first <= position; first += Chunk.SIZE) {
            number += momentsIn(first, (int) Math.min(Chunk.SIZE, position - first));
        }
        return number;
    }

    /** Null if there is no such moment, or no longer. */
    public @Nullable LogEntry momentNumbered(long number) {
        Chunk oldest = ring.oldest;
        long toPass = number - 1 - oldest.momentsBefore;
        long position = oldest.first;
        for (; position < end() && toPass >= momentsIn(position, Chunk.SIZE); position += Chunk.SIZE) {
            toPass -= momentsIn(position, Chunk.SIZE);
        }
        LogEntry found = toPass < 0 ? null : first(position, Long.MAX_VALUE, EntryKind.MOMENT.mask(), null, null);
        for (; found != null && toPass > 0; toPass--) {
            found = first(found.position() + 1, Long.MAX_VALUE, EntryKind.MOMENT.mask(), null, null);
        }
        return found;
    }

    private int momentsIn(long first, int length) {
        Chunk chunk = ring.at(first);
        if (chunk == null) {
            return 0;
        }
        return length < Chunk.SIZE || chunk == ring.newest
                ? chunk.momentsBelow(length)
                : momentsByChunk.computeIfAbsent(first, key -> chunk.momentsBelow(Chunk.SIZE));
    }
}
