package io.github.junitpry.internal.debug.analysis.library;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.debug.analysis.flow.ObjectSlots;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.recording.Snapshot;
import io.github.junitpry.internal.debug.value.InternalAccess;
import io.github.junitpry.internal.project.source.Members;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.BaseStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the field or element inside one of the JDK's containers that holds an object. Where several hold it, the reading
 * call is tried on a copy in which each holds a marker.
 */
public record ContainerSlots(RecordedHeap heap) {
    private static final int MOST_SLOTS = 500_000;

    /** All that hold it. */
    List<ObjectSlots.Held> holding(Object container, @Nullable Object value, long time) {
        if (!(container instanceof Object[]) && !isPart(container)) {
            return List.of();
        }
        List<ObjectSlots.Held> all =
                new ObjectSlots(heap).within(container, time, MOST_SLOTS, each -> each != value && isPart(each));
        Predicate<ObjectSlots.Held> isReference = held -> held.slot().target() instanceof Object[]
                || Optional.ofNullable(heap.layouts()
                                .at(held.slot().target(), held.slot().key()))
                        .filter(FieldLayouts.Part::isReference)
                        .isPresent();
        List<ObjectSlots.Held> identical = all.stream()
                .filter(held -> held.value() == value)
                .filter(isReference)
                .toList();
        return !identical.isEmpty()
                ? identical
                : all.stream()
                        .filter(held -> ValueIdentity.same(held.value(), value))
                        .filter(isReference)
                        .toList();
    }

    private boolean isPart(Object object) {
        return object instanceof Object[]
                || (InternalAccess.jdkBaseOf(object.getClass()).getName().startsWith("java.util.")
                        && !(object instanceof BaseStream<?, ?>)
                        && heap.copyPolicy().of(object).isCopied());
    }

    /** The slot that a call would read; null if that cannot be told. {@code arguments} are in their own types. */
    public ObjectSlots.@Nullable Held readBy(
            Object container, String method, List<@Nullable Object> arguments, @Nullable Object result, long time) {
        List<ObjectSlots.Held> slots = holding(container, result, time);
        // Something that the caller also has may have come back as a default.
        if (slots.isEmpty() || (slots.size() == 1 && !method.equals("getOrDefault"))) {
            return slots.isEmpty() ? null : slots.get(0);
        }
        try {
            return Patterns.matches(method, "take|compute\\w*|merge")
                    ? null
                    : tryWithMarkers(container, method, arguments, slots, time);
        } catch (Snapshot.TooLarge tooLarge) {
            return null;
        }
    }

    /** The slot that a call reads, which is made on a copy to learn its result; null if there is none. */
    public ObjectSlots.@Nullable Held tryOnCopy(
            Object container, String name, List<@Nullable Object> arguments, long time) {
        try {
            Snapshot snapshot = new Snapshot(heap, time, MOST_SLOTS, mock -> {});
            Object result = snapshot.originalOf(invoke(
                    requireNonNull(snapshot.copyOf(container)),
                    name,
                    arguments.stream().map(snapshot::copyOf).toArray()));
            return result == null ? null : readBy(container, name, arguments, result, time);
        } catch (Snapshot.TooLarge tooLarge) {
            return null;
        }
    }

    /** Null if it throws, as a container that compares its elements does for a marker. */
    private static @Nullable Object invoke(Object copy, String name, @Nullable Object[] arguments) {
        for (Method method : publicMethods(copy.getClass(), name)) {
            try {
                return method.invoke(copy, arguments);
            } catch (IllegalArgumentException otherOverload) {
                // The next may fit.
            } catch (ReflectiveOperationException refused) {
                return null;
            }
        }
        return null;
    }

    /** A marker among the keys would keep a lookup from finding its entry, so those are marked only where a key is asked for. */
    private ObjectSlots.@Nullable Held tryWithMarkers(
            Object container, String name, List<@Nullable Object> arguments, List<ObjectSlots.Held> slots, long time) {
        Snapshot snapshot = new Snapshot(heap, time, MOST_SLOTS, mock -> {});
        Object copy = requireNonNull(snapshot.copyOf(container));
        boolean wantsKey = name.endsWith("Key")
                || slots.stream().allMatch(ContainerSlots::isKey)
                || container.getClass().getName().contains("Key");
        IdentityHashMap<Object, ObjectSlots.Held> markers = new IdentityHashMap<>();
        for (ObjectSlots.Held held : slots) {
            Object marker = new Object();
            Object holder = requireNonNull(snapshot.copyOf(held.slot().target()));
            FieldLayouts.Part part = holder instanceof Object[]
                    ? null
                    : heap.layouts().at(holder, held.slot().key());
            if (holder == held.slot().target()) {
                return null;
            }
            if (holder.getClass() == Object[].class) {
                ((Object[]) holder)[held.slot().key()] = marker;
            } else if (part != null && part.field().getType() == Object.class && isKey(held) == wantsKey) {
                heap.layouts().write(holder, part, marker);
            }
            markers.put(marker, held);
        }
        return copy == container
                ? null
                : markers.get(invoke(
                        copy, name, arguments.stream().map(snapshot::copyOf).toArray()));
    }

    static boolean isKey(ObjectSlots.Held held) {
        return held.name().equals("key");
    }

    private static List<Method> publicMethods(Class<?> type, String name) {
        return Members.hierarchy(type).stream()
                .filter(each -> Modifier.isPublic(each.getModifiers()))
                .flatMap(each -> Stream.of(each.getDeclaredMethods()))
                .filter(method -> method.getName().equals(name)
                        && Modifier.isPublic(method.getModifiers())
                        && !method.getReturnType().isPrimitive())
                .toList();
    }
}
