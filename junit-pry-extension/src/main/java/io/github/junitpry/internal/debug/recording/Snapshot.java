package io.github.junitpry.internal.debug.recording;

import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Copies of objects as they were at one time: each as it is now, with the writes since undone. It changes no live object. */
public final class Snapshot {
    /** The copies would be too many. */
    public static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1L;

        TooLarge() {
            super(null, null, false, false);
        }
    }

    private record Copy(Object live, Object copy, long time) {}

    /** So many elements of an array count as one object. */
    private static final int ELEMENTS_PER_OBJECT = 32;

    private final RecordedHeap heap;
    private final FieldLayouts layouts;
    private final long time;
    private final Consumer<Object> onMock;
    private final IdentityHashMap<Object, Copy> byLive = new IdentityHashMap<>();
    private final IdentityHashMap<Object, Object> originals = new IdentityHashMap<>();
    private final Deque<Copy> unfilled = new ArrayDeque<>();
    private long room;

    /** {@code room} is the number of objects that it may make. */
    public Snapshot(RecordedHeap heap, long time, long room, Consumer<Object> onMock) {
        this.heap = heap;
        this.layouts = heap.layouts();
        this.time = time;
        this.room = room;
        this.onMock = onMock;
    }

    /** How many more objects it may make. */
    public synchronized long room() {
        return Math.max(0, room);
    }

    public long time() {
        return time;
    }

    /** The same copy each time, with all that it leads to. A copy stands for itself. */
    public @Nullable Object copyOf(@Nullable Object live) {
        return copyOf(live, time);
    }

    public synchronized @Nullable Object copyOf(@Nullable Object live, long asOf) {
        Object copy = blankFor(live, asOf);
        fillAll();
        return copy;
    }

    /** The live object that a copy stands for; anything else stands for itself. */
    public synchronized @Nullable Object originalOf(@Nullable Object copy) {
        return originals.getOrDefault(copy, copy);
    }

    /**
     * Whether an array that it has copied may have been written with no entry in the log. A library that kept the array has
     * written to it if undoing the logged writes does not give the elements that its call left.
     *
     * @param isInternal whether it is a part of one of the JDK's objects, which no method reference is handed
     */
    synchronized boolean mayLackWrites(Object array, boolean isInternal) {
        Copy made = byLive.get(originals.get(array));
        if (made == null) {
            return false;
        }
        GapIndex gaps = heap.timeline().gaps();
        if (!isInternal && gaps.isReferenced(array)) {
            return true;
        }
        LogEntry kept = gaps.lastKept(made.live(), made.time());
        if (kept == null) {
            return false;
        }
        Object undone = layouts.blankOf(array);
        layouts.copy(made.live(), undone);
        heap.writesSince(kept.position(), made.live(), write -> undo(write, undone));
        if (undone instanceof Object[] elements && kept.value() instanceof Object[] left) {
            return IntStream.range(0, left.length).anyMatch(index -> elements[index] != left[index]);
        }
        return !Objects.deepEquals(undone, kept.value());
    }

    public synchronized void adopt(Object made) {
        if (!byLive.containsKey(made)) {
            originals.putIfAbsent(made, made);
        }
    }

    /** Undoes what has been done to the copies. */
    public synchronized void reset() {
        unfilled.clear();
        unfilled.addAll(byLive.values());
        fillAll();
    }

    private void fillAll() {
        while (!unfilled.isEmpty()) {
            fill(unfilled.getFirst());
            unfilled.removeFirst();
        }
        heap.timeline().checkKept(time);
    }

    private @Nullable Object blankFor(@Nullable Object live, long asOf) {
        if (live == null || live instanceof String || originals.containsKey(live)) {
            return live;
        }
        Copy known = byLive.get(live);
        if (known != null) {
            return known.copy();
        }
        CopyPolicy.Kind kind = heap.copyPolicy().of(live);
        if (kind == CopyPolicy.Kind.MOCK) {
            onMock.accept(live);
        }
        if (!kind.isCopied()) {
            return live;
        }
        room -= 1 + (live.getClass().isArray() ? Array.getLength(live) / ELEMENTS_PER_OBJECT : 0);
        if (room < 0) {
            throw new TooLarge();
        }
        Copy made = new Copy(live, layouts.blankOf(live), asOf);
        layouts.copyIdentityHash(live, made.copy());
        byLive.put(live, made);
        originals.put(made.copy(), live);
        unfilled.add(made);
        return made.copy();
    }

    private void fill(Copy each) {
        Object copy = each.copy();
        layouts.copy(each.live(), copy);
        heap.writesSince(each.time(), each.live(), write -> undo(write, copy));
        if (copy instanceof ThreadLocal<?> local) {
            fillLocal(local, each);
        }
        if (copy instanceof Object[] elements) {
            Arrays.setAll(elements, index -> blankFor(elements[index], each.time()));
        }
        for (FieldLayouts.Part part : layouts.of(copy.getClass())) {
            // An exception's backtrace is the JVM's own.
            if (part.isReference() && !part.field().getName().equals("backtrace")) {
                layouts.write(copy, part, blankFor(layouts.read(copy, part), each.time()));
            }
        }
    }

    /** The copy is another key in the thread's table, so what is done to it does not reach the test. */
    @SuppressWarnings("unchecked")
    private void fillLocal(ThreadLocal<?> copy, Copy each) {
        copy.remove();
        heap.heldBy((ThreadLocal<?>) each.live())
                .forEach(value -> ((ThreadLocal<@Nullable Object>) copy).set(blankFor(value, each.time())));
    }

    private void undo(LogEntry write, Object copy) {
        if (write.kind() == EntryKind.RANGE) {
            System.arraycopy(write.value(), 0, copy, write.key(), write.length());
        } else if (copy.getClass().isArray()) {
            Array.set(copy, write.key(), write.value());
        } else {
            FieldLayouts.Part part = layouts.at(copy, write.key());
            if (part != null) {
                layouts.write(copy, part, write.value());
            }
        }
    }
}
