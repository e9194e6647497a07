package io.github.junitpry.internal.debug.recording;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.ClassNames;
import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.internal.debug.value.ValueNode;
import io.github.junitpry.internal.debug.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Shows values as they were, each at its own time, and keeps count of what in them is not recorded. None of their code is run. */
public final class PastValues {
    /** Copying more than this for one value in a list would keep the user waiting. */
    private static final int ROOM = 20_000;

    private final RecordedHeap heap;
    private final Values values;
    private final List<Object> shown = new ArrayList<>();

    private final int room;
    private long objectsCopied;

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
                shown.add(copy);
            }
            return values.inPassing(copy);
        } catch (Snapshot.TooLarge tooLarge) {
            return new ValueNode.Leaf(
                    ValueNode.Kind.NOTE,
                    "(a large " + ClassNames.of(requireNonNull(live).getClass()) + ")");
        } finally {
            objectsCopied += room - snapshot.room();
        }
    }

    public long objectsCopied() {
        return objectsCopied;
    }

    public Optional<String> note() {
        return new UnrecordedState(heap).noteOn(shown);
    }
}
