package io.github.junitpry.internal.debug.recording;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.ClassNames;
import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.internal.debug.value.ValueNode;
import io.github.junitpry.internal.debug.value.Values;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Formats values as they were at given times, and tracks which parts of them are not recorded. It runs none of their
 * code.
 */
public final class PastValues {
    /** Copying more than this for one value in a list would keep the user waiting. */
    private static final int ROOM = 20_000;

    private final RecordedHeap heap;
    private final Values values;
    private final Set<Unrecorded> missing = new LinkedHashSet<>();

    private final int room;
    private long objectsCopied;
    private long earliest = Long.MAX_VALUE;

    public PastValues(RecordedHeap heap, Values values) {
        this(heap, values, ROOM);
    }

    /** {@code room} is how many objects one value may lead to. */
    public PastValues(RecordedHeap heap, Values values, int room) {
        this.room = room;
        this.heap = heap;
        this.values = values;
    }

    public ValueNode of(@Nullable Object live, long time) {
        if (Frame.isUnknown(live)) {
            return new ValueNode.Leaf(ValueNode.Kind.NOTE, "(not recorded)");
        }
        Snapshot snapshot = new Snapshot(heap, time, room, mock -> {});
        try {
            Object copy = snapshot.copyOf(live);
            if (copy != null && heap.copyPolicy().of(copy) != CopyPolicy.Kind.MOCK) {
                missing.addAll(new UnrecordedState(heap, snapshot).in(List.of(copy)));
            }
            earliest = copy == live ? earliest : Math.min(earliest, time);
            return values.inPassing(copy);
        } catch (Snapshot.TooLarge tooLarge) {
            return new ValueNode.Leaf(
                    ValueNode.Kind.NOTE,
                    "(a large " + ClassNames.of(requireNonNull(live).getClass()) + ")");
        } finally {
            objectsCopied += room - snapshot.room();
        }
    }

    /** Whether a value can be shown as it was at a time, with no note. */
    public boolean isRecorded(@Nullable Object live, long time) {
        Snapshot snapshot = new Snapshot(heap, time, room, mock -> {});
        try {
            Object copy = snapshot.copyOf(live);
            return copy == null
                    || new UnrecordedState(heap, snapshot).in(List.of(copy)).isEmpty();
        } catch (Snapshot.TooLarge tooLarge) {
            return false;
        }
    }

    public long objectsCopied() {
        return objectsCopied;
    }

    /** What is not recorded in the values that have been shown. */
    public Set<Unrecorded> unrecorded() {
        Set<Unrecorded> all = new LinkedHashSet<>(missing);
        if (earliest != Long.MAX_VALUE) {
            all.addAll(new UnrecordedState(heap).unloggedWritersSince(earliest));
        }
        return all;
    }

    public Optional<String> note() {
        return UnrecordedNote.of(unrecorded());
    }
}
