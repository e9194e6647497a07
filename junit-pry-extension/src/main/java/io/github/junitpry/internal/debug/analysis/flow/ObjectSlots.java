package io.github.junitpry.internal.debug.analysis.flow;

import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.debug.analysis.replay.Slot;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Goes through the fields and elements that an object led to at some time. It copies nothing and runs no code. */
public record ObjectSlots(RecordedHeap heap) {
    /** {@code name} is a field's, or empty for an element. */
    public record Held(
            Slot.OnHeap slot, String name, @Nullable Object value) {}

    /** The slots of one object or array. */
    public List<Held> of(Object holder, long time, int most) {
        List<Held> slots = new ArrayList<>();
        Map<Integer, @Nullable Object> earlier = new HashMap<>();
        int length = holder.getClass().isArray() ? Math.min(most, Array.getLength(holder)) : Integer.MAX_VALUE;
        LogReader log = heap.timeline().log();
        for (LogEntry write = heap.firstWriteFrom(holder, time);
                write != null;
                write = log.first(write.position() + 1, Long.MAX_VALUE, EntryKind.UNDONE, null, holder)) {
            for (int key = write.key(); key < length && write.covers(key); key++) {
                if (!earlier.containsKey(key)) {
                    earlier.put(key, write.oldValue(key));
                }
            }
        }
        for (int index = 0; holder.getClass().isArray() && index < length; index++) {
            slots.add(new Held(
                    new Slot.OnHeap(holder, index, true), "", earlier.getOrDefault(index, Array.get(holder, index))));
        }
        for (FieldLayouts.Part part : heap.layouts().of(holder.getClass())) {
            slots.add(new Held(
                    new Slot.OnHeap(holder, part.offset(), heap.copyPolicy().isRecorded(part) || part.isFinal()),
                    part.field().getName(),
                    earlier.getOrDefault(part.offset(), heap.layouts().read(holder, part))));
        }
        return slots;
    }

    /** Breadth first, into the objects that {@code opens} accepts, until so many slots have been seen. */
    public List<Held> within(Object root, long time, int most, Predicate<Object> opens) {
        List<Held> all = new ArrayList<>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> due = new ArrayDeque<>(List.of(root));
        seen.add(root);
        while (!due.isEmpty() && all.size() < most) {
            for (Held held : of(due.removeFirst(), time, most - all.size())) {
                all.add(held);
                Object value = held.value();
                if (value != null && !ValueIdentity.isImmutable(value) && opens.test(value) && seen.add(value)) {
                    due.add(value);
                }
            }
        }
        return all;
    }

    /** Whether it is an object of the project's, or of a library's that holds data rather than machinery. */
    public boolean isData(Object object) {
        return heap.copyPolicy().of(object).isCopied() && !Functions.isLambda(object);
    }

    /** Whether it is a value or holds one, as a record holds the name that a test expects. */
    public boolean shows(@Nullable Object holder, @Nullable Object wanted, long time) {
        if (ValueIdentity.equal(holder, wanted)) {
            return true;
        }
        if (holder == null || ValueIdentity.isImmutable(holder) || !isData(holder)) {
            return false;
        }
        List<Held> own = within(holder, time, 100, this::isData);
        if (wanted == null || ValueIdentity.isImmutable(wanted)) {
            return own.stream().anyMatch(held -> ValueIdentity.equal(held.value(), wanted));
        }
        List<Held> texts = of(wanted, time, 20).stream()
                .filter(held -> held.value() instanceof String)
                .toList();
        return !texts.isEmpty()
                && texts.stream()
                        .allMatch(
                                text -> own.stream().anyMatch(held -> ValueIdentity.equal(held.value(), text.value())));
    }
}
