package io.github.junitpry.internal.debug.why;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.weave.JdkClasses;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.recording.Snapshot;
import io.github.junitpry.internal.project.source.Members;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the field or element inside one of the JDK's containers that a call took its result from. Where several hold the same
 * object, the call is tried on a copy in which each holds a marker.
 */
record Containers(RecordedHeap heap) {
    private static final int ROOM = 500_000;

    private static final Pattern READERS = Pattern.compile(
            "get(First|Last|Key|Value|OrDefault|Plain|Acquire|AndSet)?|next|previous|(peek|poll|remove)(First|Last)?|pop|element(At)?|(first|last)(Key|Element)?"
                    + "|take|orElse(Throw)?|put(IfAbsent)?|set|nextElement|(floor|ceiling|higher|lower)(Key)?");

    /** A place in a copy. The part is null in an array. */
    private record Spot(Object holder, FieldLayouts.@Nullable Part part, int key) {
        boolean isKey() {
            return part != null && part.field().getName().equals("key");
        }
    }

    static boolean isReader(@Nullable Object receiver, String method) {
        return receiver != null
                && JdkClasses.isRecorded(receiver.getClass())
                && !(receiver instanceof CharSequence)
                && READERS.matcher(method).matches();
    }

    /** Null if it cannot be told. {@code arguments} are in their own types, and the call began at {@code time}. */
    Traced.@Nullable Stored placeOf(
            Object receiver, String name, List<@Nullable Object> arguments, @Nullable Object result, long time) {
        if (receiver instanceof AtomicInteger || receiver instanceof AtomicLong || receiver instanceof AtomicBoolean) {
            return new Traced.Stored(
                    receiver, heap.layouts().of(receiver.getClass()).get(0).offset(), true);
        }
        try {
            Snapshot snapshot = new Snapshot(heap, time, ROOM, mock -> {});
            Object copy = requireNonNull(snapshot.copyOf(receiver));
            List<Spot> spots = result == null || copy == receiver
                    ? List.of()
                    : spotsHolding(copy, requireNonNull(snapshot.copyOf(result)));
            // Something that the caller also has may have come back as a default, or in place of a missing element.
            boolean isCertain = spots.size() == 1 && !name.matches("getOrDefault|orElse");
            Spot spot = isCertain ? spots.get(0) : null;
            if (!isCertain && !spots.isEmpty() && !name.equals("take")) {
                spot = tryWithMarkers(
                        copy, name, arguments.stream().map(snapshot::copyOf).toArray(), spots);
            }
            return spot == null
                    ? null
                    : new Traced.Stored(requireNonNull(snapshot.originalOf(spot.holder())), spot.key(), true);
        } catch (Snapshot.TooLarge tooLarge) {
            return null;
        }
    }

    private List<Spot> spotsHolding(Object container, Object value) {
        List<Spot> spots = new ArrayList<>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> due = new ArrayDeque<>(List.of(container));
        while (!due.isEmpty()) {
            Object holder = due.removeFirst();
            for (Spot spot : spotsOf(holder)) {
                Object held = read(spot);
                if (held == value) {
                    spots.add(spot);
                } else if (held != null && isPartOfAContainer(held) && seen.add(held)) {
                    due.add(held);
                }
            }
        }
        return spots;
    }

    private boolean isPartOfAContainer(Object object) {
        return (object instanceof Object[] || JdkClasses.isRecorded(object.getClass()))
                && heap.copyPolicy().of(object).isCopied();
    }

    private List<Spot> spotsOf(Object holder) {
        return holder instanceof Object[] elements
                ? IntStream.range(0, elements.length)
                        .mapToObj(index -> new Spot(holder, null, index))
                        .toList()
                : heap.layouts().of(holder.getClass()).stream()
                        .filter(FieldLayouts.Part::isReference)
                        .map(part -> new Spot(holder, part, part.offset()))
                        .toList();
    }

    private @Nullable Object read(Spot spot) {
        return spot.part() == null
                ? ((Object[]) spot.holder())[spot.key()]
                : heap.layouts().read(spot.holder(), spot.part());
    }

    /** A marker among the keys would keep a lookup from finding its entry, so those are marked only where a key is asked for. */
    private @Nullable Spot tryWithMarkers(Object copy, String name, @Nullable Object[] arguments, List<Spot> spots) {
        boolean wantsKey = name.endsWith("Key")
                || spots.stream().allMatch(Spot::isKey)
                || copy.getClass().getName().contains("Key");
        IdentityHashMap<Object, Spot> markers = new IdentityHashMap<>();
        for (Spot spot : spots) {
            Object marker = new Object();
            if (spot.part() == null && spot.holder().getClass() == Object[].class) {
                ((Object[]) spot.holder())[spot.key()] = marker;
            } else if (spot.part() != null
                    && spot.part().field().getType() == Object.class
                    && spot.isKey() == wantsKey) {
                heap.layouts().write(spot.holder(), spot.part(), marker);
            }
            markers.put(marker, spot);
        }
        for (Method method : publicMethods(copy.getClass(), name)) {
            try {
                return markers.get(method.invoke(copy, arguments));
            } catch (IllegalArgumentException otherOverload) {
                // The next may fit.
            } catch (ReflectiveOperationException comparesItsElements) {
                return null;
            }
        }
        return null;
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
