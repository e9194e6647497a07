package io.github.junitpry.internal.debug.query;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.ClassNames;
import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.value.InternalAccess;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** The objects that have been inside some objects at any time, and the name under which a change to each is told. */
final class ReachableObjects {
    /**
     * What a change inside an object is a change of.
     *
     * @param whole the collection or array that it is a part of, or else the object itself
     * @param depth how many of the project's objects lie between it and the subject
     * @param until the position from which the subject no longer held it
     */
    record Owner(String name, Object whole, int depth, long until) {}

    private static final int MOST_OBJECTS = 200_000;

    private final RecordedHeap heap;
    private final IdentityHashMap<Object, Owner> owners = new IdentityHashMap<>();
    private boolean isCutShort;

    ReachableObjects(RecordedHeap heap) {
        this.heap = heap;
    }

    @Nullable
    Owner ownerOf(@Nullable Object object) {
        return owners.get(object);
    }

    boolean isEmpty() {
        return owners.isEmpty();
    }

    boolean isCutShort() {
        return isCutShort;
    }

    /** An object that is known already keeps its owner, so add the latest first. */
    void add(String name, @Nullable Object root, long until) {
        Deque<Object> due = new ArrayDeque<>();
        if (root != null && !Frame.isUnknown(root)) {
            offer(root, new Owner(name, root, 0, until), due);
        }
        while (!due.isEmpty()) {
            Object holder = due.removeFirst();
            if (holder instanceof Object[] elements) {
                Arrays.stream(elements).forEach(each -> offerPart(holder, null, each, due));
            }
            heap.layouts().of(holder.getClass()).stream()
                    .filter(FieldLayouts.Part::isReference)
                    .forEach(part -> offerPart(holder, part, heap.layouts().read(holder, part), due));
            heap.writesSince(heap.timeline().log().start(), holder, write -> {
                if (write.kind() == EntryKind.RANGE && write.value() instanceof Object[] old) {
                    Arrays.stream(old).forEach(each -> offerPart(holder, null, each, due));
                } else if (write.kind() != EntryKind.RANGE && !ValueIdentity.isBox(write.value())) {
                    offerPart(
                            holder,
                            holder.getClass().isArray() ? null : heap.layouts().at(holder, write.key()),
                            write.value(),
                            due);
                }
            });
        }
    }

    private void offerPart(Object holder, FieldLayouts.@Nullable Part part, @Nullable Object held, Deque<Object> due) {
        if (held == null
                || owners.containsKey(held)
                || (part != null
                        && part.field().getName().startsWith("this$")
                        && !InternalAccess.isJdk(holder.getClass()))) {
            return;
        }
        Owner outer = requireNonNull(owners.get(holder));
        boolean isInJdk = part == null
                ? outer.whole() != holder || holder.getClass().isArray()
                : InternalAccess.isJdk(part.field().getDeclaringClass());
        if (!isInJdk && part != null) {
            offer(
                    held,
                    new Owner(outer.name() + "." + part.field().getName(), held, outer.depth() + 1, outer.until()),
                    due);
        } else if (held.getClass().isArray() || InternalAccess.isJdk(held.getClass())) {
            offer(held, outer, due);
        } else {
            offer(
                    held,
                    new Owner("(" + ClassNames.simple(held.getClass()) + ")", held, outer.depth() + 1, outer.until()),
                    due);
        }
    }

    private void offer(Object object, Owner owner, Deque<Object> due) {
        isCutShort |= owners.size() >= MOST_OBJECTS;
        if (!isCutShort && heap.copyPolicy().of(object).isCopied() && owners.putIfAbsent(object, owner) == null) {
            due.add(object);
        }
    }
}
