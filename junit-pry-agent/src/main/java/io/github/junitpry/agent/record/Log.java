package io.github.junitpry.agent.record;

import io.github.junitpry.agent.memory.HeapGrowth;
import io.github.junitpry.agent.memory.Memory;
import java.lang.invoke.VarHandle;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A bounded event log that drops its oldest entries. Any thread appends, with no lock. Nothing here may use the JDK's
 * collections, builders or atomics: their write barriers call back into this class.
 */
public final class Log {
    /** Smaller strings and arrays are part of a chunk's base weight. */
    private static final int LARGE = 64;

    private static final double NEARLY_FULL = 0.8;
    private static final long SHRUNK = 8L << 20;

    private final Memory memory;
    private final int claimedOffset;
    private final long limit;
    private final Runnable giveUp;
    private final Runtime runtime = Runtime.getRuntime();

    /** Soft, so that the JVM takes the whole log before it would refuse the test any memory. */
    private volatile SoftReference<ChunkRing> kept;

    private WeakReference<Object> untilCollected = new WeakReference<>(new Object());
    private final HeapGrowth growth = new HeapGrowth();
    private long nextChunk = Chunk.SIZE;
    private volatile int losses;
    private volatile long lastAllowedMoment = Long.MAX_VALUE;
    private volatile boolean isClosed;
    private volatile boolean mayShrink;

    /** Threads race for it, so it is exact only for one. Readers count for themselves from the oldest chunk. */
    private long moments;

    Log(Memory memory, long limit, Runnable giveUp) {
        this.memory = memory;
        this.claimedOffset = memory.offsetOf(Chunk.class, "claimed");
        this.limit = limit;
        this.giveUp = giveUp;
        this.kept = new SoftReference<>(new ChunkRing(limit, new Chunk(0, 0)));
    }

    /** Gives up once this many more moments have passed. */
    public void allow(long more) {
        lastAllowedMoment = more > Long.MAX_VALUE - moments ? Long.MAX_VALUE : moments + more;
    }

    void countMoment() {
        moments++;
    }

    /** Returns the entry's position. */
    long append(int head, Call call, @Nullable Object target, int key, long bits, @Nullable Object value) {
        ChunkRing ring = kept.get();
        if (ring != null) {
            Chunk chunk = ring.newest;
            int index = chunk.claimed;
            if (index < Chunk.SIZE && chunk.firstThread == call.thread && !chunk.isShared) {
                chunk.claimed = index + 1;
                return fill(ring, chunk, index, head, call, target, key, bits, value);
            }
        }
        return appendAmongOthers(head, call, target, key, bits, value);
    }

    private long appendAmongOthers(
            int head, Call call, @Nullable Object target, int key, long bits, @Nullable Object value) {
        while (!isClosed) {
            ChunkRing ring = kept.get();
            Chunk chunk = ring == null ? null : ring.newest;
            int index = chunk == null ? Chunk.SIZE : claim(chunk, call.thread);
            if (ring != null && chunk != null && index < Chunk.SIZE) {
                return fill(ring, chunk, index, head, call, target, key, bits, value);
            }
            advance(chunk, call.thread);
        }
        return 0;
    }

    /** Another thread's own chunk counts as full. What that thread still puts there did not happen after this entry. */
    private int claim(Chunk chunk, RecordedThread writer) {
        if (chunk.firstThread != writer && !chunk.hadSeveralWriters) {
            chunk.hadSeveralWriters = true;
        }
        if (chunk.isShared) {
            return memory.claim(chunk, claimedOffset);
        }
        return chunk.firstThread == writer ? chunk.claimed++ : Chunk.SIZE;
    }

    private long fill(
            ChunkRing ring,
            Chunk chunk,
            int index,
            int head,
            Call call,
            @Nullable Object target,
            int key,
            long bits,
            @Nullable Object value) {
        chunk.calls[index] = call;
        chunk.keys[index] = key;
        if (bits != 0) {
            chunk.bits[index] = bits;
        }
        if (target != null) {
            chunk.targets[index] = target;
        }
        if (value != null) {
            chunk.values[index] = value;
            countSize(ring, chunk, value);
        }
        VarHandle.releaseFence();
        chunk.heads[index] = head;
        return chunk.first + index;
    }

    private void countSize(ChunkRing ring, Chunk chunk, Object value) {
        int length = value instanceof String text
                ? text.length()
                : value.getClass().isArray()
                        ? Array.getLength(value)
                        : value instanceof Buffer buffer ? buffer.capacity() : 0;
        long bytes =
                length > LARGE && ring.markIfNotYetCounted(value) ? (long) length * bytesOfEach(value) : growth.take();
        if (bytes > 0) {
            chunk.weight += bytes;
            if (chunk.weight > Chunk.BASE_WEIGHT + limit / 16) {
                chunk.claimed = Chunk.SIZE;
            }
        }
    }

    private static int bytesOfEach(Object large) {
        if (large instanceof byte[] || large instanceof boolean[] || large instanceof ByteBuffer) {
            return 1;
        }
        if (large instanceof String || large instanceof char[] || large instanceof short[]) {
            return 2;
        }
        return large instanceof long[] || large instanceof double[] ? 8 : 4;
    }

    private void advance(@Nullable Chunk full, RecordedThread writer) {
        if (moments > lastAllowedMoment) {
            giveUp.run();
            close();
            return;
        }
        try {
            addChunkAfter(full, writer);
        } catch (OutOfMemoryError theTestNeedsItAll) {
            close();
        }
    }

    private synchronized void addChunkAfter(@Nullable Chunk full, RecordedThread writer) {
        ChunkRing ring = kept.get();
        if (isClosed || (ring != null && ring.newest != full)) {
            return;
        }
        Chunk next = new Chunk(nextChunk, moments, writer, full == null || full.hadSeveralWriters);
        if (ring == null) {
            losses++;
            kept = new SoftReference<>(new ChunkRing(limit, next));
        } else {
            ring.add(next);
        }
        nextChunk += Chunk.SIZE;
        long room = ring != null && isHeapNearlyFull() ? ring.weight() / 2 : size() - Chunk.BASE_WEIGHT;
        while (ring != null && ring.canDrop() && ring.weight() > room) {
            keepLocalsOf(ring.oldest);
            ring.dropOldest();
        }
    }

    private long size() {
        return mayShrink && (nextChunk >>> Chunk.SHIFT) * Chunk.BASE_WEIGHT > 2 * limit
                ? Math.min(limit, SHRUNK)
                : limit;
    }

    /** Lets a log that has been filled twice over keep less, because the collector copies all that it keeps. */
    public void allowShrinking() {
        mayShrink = true;
    }

    /** Only what is in use just after a collection says anything. */
    private boolean isHeapNearlyFull() {
        if (!untilCollected.refersTo(null)) {
            return false;
        }
        untilCollected = new WeakReference<>(new Object());
        return runtime.totalMemory() - runtime.freeMemory() > NEARLY_FULL * runtime.maxMemory();
    }

    /** A frame that outlasts a chunk still has the locals that were stored in it. */
    private void keepLocalsOf(Chunk chunk) {
        long end = chunk.first + Chunk.SIZE;
        for (int index = Chunk.SIZE - 1; index >= 0; index--) {
            if (chunk.has(index, EntryKind.LOCALS | EntryKind.ENTER.mask()) && chunk.calls[index].end() >= end) {
                chunk.calls[index].droppedLocals(losses).offer(chunk, index);
            }
        }
    }

    /** Releases every object, as a test that asks for a garbage collection expects. Later entries are kept as usual. */
    synchronized void dropAll() {
        ChunkRing ring = kept.get();
        if (ring == null || isClosed) {
            return;
        }
        for (long position = ring.oldest.first; position < nextChunk; position += Chunk.SIZE) {
            Chunk chunk = ring.at(position);
            for (int index = Chunk.SIZE - 1; chunk != null && index >= 0; index--) {
                if (chunk.has(index, EntryKind.LOCALS | EntryKind.ENTER.mask()) && chunk.calls[index].isOpen()) {
                    chunk.calls[index].droppedLocals(losses).offer(chunk, index);
                }
            }
        }
        kept = new SoftReference<>(new ChunkRing(limit, new Chunk(nextChunk, moments)));
        nextChunk += Chunk.SIZE;
        for (Call call = RecordedThread.here().current; call != null; call = call.parent()) {
            call.droppedLocals(losses).weaken();
        }
    }

    void close() {
        isClosed = true;
        kept.clear();
    }

    /** Null if nothing is kept. While the reader is in use the JVM cannot take the log, but its start may still be dropped. */
    public @Nullable LogReader reader() {
        ChunkRing ring = kept.get();
        return ring == null || isClosed
                ? null
                : new LogReader(ring, losses, () -> isClosed || !kept.refersTo(ring), null);
    }
}
