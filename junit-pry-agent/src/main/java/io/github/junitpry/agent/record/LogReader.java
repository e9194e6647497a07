package io.github.junitpry.agent.record;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Searches the log, while other threads may be appending to it and so dropping its oldest entries. */
public final class LogReader {
    private static final int MOMENT = EntryKind.MOMENT.mask();

    /** Objects are shared between tests, so each test sees all writes. */
    private static final int SHARED = EntryKind.WRITES | EntryKind.maskOf(EntryKind.MOVE, EntryKind.GAP);

    private final ChunkRing ring;
    private final int losses;
    private final BooleanSupplier isLeftBehind;
    private final @Nullable TestRun test;
    private final Map<Long, Integer> momentsByChunk = new ConcurrentHashMap<>();

    LogReader(ChunkRing ring, int losses, BooleanSupplier isLeftBehind, @Nullable TestRun test) {
        this.ring = ring;
        this.losses = losses;
        this.isLeftBehind = isLeftBehind;
        this.test = test;
    }

    /** A reader that passes over other tests' calls, unless it is asked for one of them, and numbers only this test's moments. */
    public LogReader of(@Nullable TestRun run) {
        return new LogReader(ring, losses, isLeftBehind, run);
    }

    public boolean owns(Call call) {
        return test == null || test.owns(call);
    }

    /** Whether the log that it reads is still open and still receives every write. */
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
        return forward(from, to, kinds, call, target, false);
    }

    /** As {@link #first}, from the other end. */
    public @Nullable LogEntry last(long from, long to, int kinds, @Nullable Call call, @Nullable Object target) {
        return backward(from, to, kinds, call, target, false, null);
    }

    /** The first entry whose value is this very object. */
    public @Nullable LogEntry firstWithValue(long from, long to, int kinds, Object value) {
        return forward(from, to, kinds, null, value, true);
    }

    public @Nullable LogEntry lastWithValue(long from, long to, int kinds, Object value) {
        return backward(from, to, kinds, null, value, true, null);
    }

    /** The last moment in {@code [from, to)} whose probe is wanted. A null call stands for any. */
    public @Nullable LogEntry lastMoment(long from, long to, @Nullable Call call, IntPredicate probes) {
        return backward(from, to, MOMENT, call, null, false, probes);
    }

    private @Nullable LogEntry forward(
            long from, long to, int kinds, @Nullable Call call, @Nullable Object object, boolean isValue) {
        long end = Math.min(to, end());
        long position = Math.max(from, start());
        while (position < end) {
            Chunk chunk = searchable(position, kinds, call, object);
            long next = (position | (Chunk.SIZE - 1)) + 1;
            int limit = chunk == null ? 0 : (int) Math.min(Chunk.SIZE, end - chunk.first);
            for (int index = (int) (position & (Chunk.SIZE - 1)); chunk != null && index < limit; index++) {
                if (object != null && (isValue ? chunk.values : chunk.targets)[index] != object) {
                    continue;
                }
                if (matches(chunk, index, kinds, call)) {
                    return chunk.entryAt(index);
                }
                Call other = chunk.calls[index];
                if (call != null && suspends(other, call) && !other.isOpen() && other.end() >= next) {
                    next = other.end();
                    break;
                }
            }
            position = next;
        }
        return null;
    }

    private @Nullable LogEntry backward(
            long from,
            long to,
            int kinds,
            @Nullable Call call,
            @Nullable Object object,
            boolean isValue,
            @Nullable IntPredicate keys) {
        long start = Math.max(from, start());
        long position = Math.min(to, end()) - 1;
        while (position >= start) {
            Chunk chunk = searchable(position, kinds, call, object);
            long next = (position & -Chunk.SIZE) - 1;
            int limit = chunk == null ? 0 : (int) Math.max(0, start - chunk.first);
            for (int index = (int) (position & (Chunk.SIZE - 1)); chunk != null && index >= limit; index--) {
                if (object != null && (isValue ? chunk.values : chunk.targets)[index] != object) {
                    continue;
                }
                if (matches(chunk, index, kinds, call) && (keys == null || keys.test(chunk.keys[index]))) {
                    return chunk.entryAt(index);
                }
                Call other = chunk.calls[index];
                if (call != null && suspends(other, call) && other.start() <= next) {
                    next = other.start() - 1;
                    break;
                }
            }
            position = next;
        }
        return null;
    }

    /** Whether a call can log nothing while another runs, so that a search for its entries may skip the other's. */
    private static boolean suspends(@Nullable Call other, Call call) {
        return other != null
                && other.start > call.start
                && other.thread == call.thread
                && other.isMethod()
                && call.isMethod()
                && !call.hasAssignments;
    }

    private @Nullable Chunk searchable(long position, int kinds, @Nullable Call call, @Nullable Object object) {
        Chunk chunk = ring.at(position);
        if (chunk == null || chunk == ring.newest) {
            return chunk;
        }
        return (call == null && (kinds & SHARED) == 0 && isKnownToLack(chunk, kinds))
                        || (object != null && !chunk.filter.mayHold(chunk.targets, chunk.values, object))
                ? null
                : chunk;
    }

    /** Only a chunk that another test has begun is worth sorting by test. */
    private boolean isKnownToLack(Chunk chunk, int kinds) {
        return test != null
                && chunk.has(0, ~0)
                && chunk.calls[0].test != test
                && (chunk.kindsOwnedBy(test) & kinds) == 0;
    }

    private boolean matches(Chunk chunk, int index, int kinds, @Nullable Call call) {
        return chunk.has(index, kinds)
                && (call != null ? chunk.calls[index] == call : owns(chunk.calls[index]) || chunk.has(index, SHARED));
    }

    /** The last entry in {@code [from, before)} that gave a frame's slot its value. */
    public @Nullable LogEntry lastStore(Call call, int slot, long from, long before) {
        int kinds = EntryKind.LOCALS | (slot == 0 ? EntryKind.ENTER.mask() : 0);
        return backward(from, before, kinds, call, null, false, key -> key == slot);
    }

    /** The last write of the project's to a field or an element before a position. */
    public @Nullable LogEntry lastWrite(Object target, int key, long before) {
        return backward(0, before, EntryKind.WRITE.mask(), null, target, false, each -> each == key);
    }

    /** What a slot held at {@link #start}, for a frame that began before that. */
    public @Nullable Object droppedLocal(Call call, int slot, Object unknown) {
        return call.start() < start() ? call.droppedLocals(losses).get(slot, unknown) : unknown;
    }

    /** Hands over the probe of each moment from a position on, newest first. */
    public void forEachMoment(long from, IntConsumer probes) {
        LogEntry unused = lastMoment(from, Long.MAX_VALUE, null, probe -> {
            probes.accept(probe);
            return false;
        });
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
        LogEntry found = toPass < 0 ? null : first(position, Long.MAX_VALUE, MOMENT, null, null);
        for (; found != null && toPass > 0; toPass--) {
            found = first(found.position() + 1, Long.MAX_VALUE, MOMENT, null, null);
        }
        return found;
    }

    private int momentsIn(long first, int length) {
        Chunk chunk = ring.at(first);
        if (chunk == null) {
            return 0;
        }
        return length < Chunk.SIZE || chunk == ring.newest
                ? momentsBelow(chunk, length)
                : momentsByChunk.computeIfAbsent(first, key -> momentsBelow(chunk, Chunk.SIZE));
    }

    private int momentsBelow(Chunk chunk, int end) {
        int count = 0;
        for (int index = 0; index < end; index++) {
            count += chunk.has(index, MOMENT) && owns(chunk.calls[index]) ? 1 : 0;
        }
        return count;
    }
}
