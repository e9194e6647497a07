package io.github.junitpry.internal.debug.value;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.Spliterators;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Reads the JDK's collections and maps without taking locks or running user code. Only some of their iterators are safe
 * for that: others lock, compare keys, or call the object that they wrap.
 */
record JdkContainers(InternalAccess internals) {
    /** Their iterators and {@code toArray} read their own fields, and call nothing that a subclass could override. */
    private static final Set<Class<?>> PLAIN = Set.of(
            ArrayList.class,
            LinkedList.class,
            ArrayDeque.class,
            PriorityQueue.class,
            CopyOnWriteArrayList.class,
            ConcurrentLinkedQueue.class,
            ConcurrentLinkedDeque.class,
            HashMap.class,
            LinkedHashMap.class,
            TreeMap.class,
            IdentityHashMap.class,
            EnumMap.class,
            ConcurrentHashMap.class,
            ConcurrentSkipListMap.class);

    /** The same, among classes that cannot be named. */
    private static final Pattern PLAIN_NAMES = Pattern.compile(
            "java\\.util\\.(ImmutableCollections\\$.*|Arrays\\$ArrayList|ArrayList\\$SubList"
                    + "|(Regular|Jumbo)EnumSet|Collections\\$(Empty|Singleton)(List|Set|Map)|Collections\\$CopiesList|TreeMap\\$(Values|EntrySet)"
                    + "|(HashMap|LinkedHashMap|IdentityHashMap|EnumMap)\\$\\w*(KeySet|Values|EntrySet)|concurrent\\.ConcurrentHashMap\\$\\w+View)");

    private static final Pattern WRAPPERS = Pattern.compile(
            "java\\.util\\.Collections\\$(.*\\$)?(Unmodifiable|Synchronized|Checked)\\w*(Collection|List|Set|Map|Queue)");

    /** The collection or map that a wrapper only passes calls on to; null if the value is no such wrapper. */
    @Nullable
    Object wrappedBy(Object value) {
        Class<?> type = value.getClass();
        if (WRAPPERS.matcher(type.getName()).matches()) {
            return internals.read(
                    value, value instanceof Map<?, ?> ? "m" : type.getName().endsWith("$CheckedEntrySet") ? "s" : "c");
        }
        return null;
    }

    /** Null if it cannot be read so. {@code isMock} is asked about what the value is built on. */
    @Nullable
    Contents contentsOf(Object value, Predicate<Object> isMock) {
        Class<?> base = InternalAccess.jdkBaseOf(value.getClass());
        if (isMock.test(value)) {
            return null;
        }
        if (PLAIN.contains(base)
                || (base == value.getClass()
                        && PLAIN_NAMES.matcher(base.getName()).matches())) {
            return plain(value, base);
        }
        Object wrapped = wrappedBy(value);
        if (wrapped != null) {
            return contentsOf(wrapped, isMock);
        }
        return switch (base.getName().replaceFirst("^java\\.util\\.(concurrent\\.)?", "")) {
            case "HashSet", "LinkedHashSet" -> keysOf(part(value, base, "map"), isMock);
            case "TreeSet", "TreeMap$KeySet", "ConcurrentSkipListSet", "Collections$SetFromMap" ->
                keysOf(part(value, base, "m"), isMock);
            case "CopyOnWriteArraySet" -> contentsOf(part(value, base, "al"), isMock);
            case "Properties" -> contentsOf(part(value, base, "map"), isMock);
            case "DelayQueue", "Collections$AsLIFOQueue" -> contentsOf(part(value, base, "q"), isMock);
            case "AbstractList$SubList", "AbstractList$RandomAccessSubList" -> range(value, base, isMock);
            case "Vector", "Stack" ->
                Contents.ofArray(part(value, base, "elementData"), number(value, base, "elementCount"));
            case "PriorityBlockingQueue" -> Contents.ofArray(part(value, base, "queue"), number(value, base, "size"));
            case "ArrayBlockingQueue" -> ring(value, base);
            case "LinkedBlockingQueue" -> items(internals.read(part(value, base, "head"), "next"));
            case "LinkedBlockingDeque" -> items(internals.read(value, base, "first"));
            case "Hashtable", "WeakHashMap" -> buckets((Object[]) part(value, base, "table"));
            default -> null;
        };
    }

    private Contents plain(Object value, Class<?> base) {
        if (value.getClass() == base) {
            Collection<?> items = value instanceof Map<?, ?> map ? map.entrySet() : (Collection<?>) value;
            return new Contents(items, items::size);
        }
        if (value instanceof Map<?, ?>) {
            return new Contents((Set<?>) internals.callAsIn(base, value, "entrySet", Set.class), () ->
                    (Integer) internals.callAsIn(base, value, "size", int.class));
        }
        return Contents.of(Arrays.asList((Object[]) internals.callAsIn(base, value, "toArray", Object[].class)));
    }

    private @Nullable Contents keysOf(Object map, Predicate<Object> isMock) {
        Contents entries = contentsOf(map, isMock);
        return entries == null ? null : entries.mapped(entry -> ((Map.Entry<?, ?>) entry).getKey());
    }

    private @Nullable Contents range(Object list, Class<?> base, Predicate<Object> isMock) {
        Contents all = contentsOf(part(list, base, "root"), isMock);
        int offset = number(list, base, "offset");
        int size = number(list, base, "size");
        return all == null
                ? null
                : new Contents(
                        () -> StreamSupport.<Object>stream(
                                        Spliterators.spliteratorUnknownSize(
                                                all.items().iterator(), 0),
                                        false)
                                .skip(offset)
                                .limit(size)
                                .iterator(),
                        () -> size);
    }

    private Contents ring(Object queue, Class<?> base) {
        Object[] slots = (Object[]) part(queue, base, "items");
        int first = number(queue, base, "takeIndex");
        return Contents.of(IntStream.range(0, number(queue, base, "count"))
                .mapToObj(i -> slots[(first + i) % slots.length])
                .toList());
    }

    private Contents items(@Nullable Object firstNode) {
        return Contents.of(
                chain(firstNode).map(node -> internals.read(node, "item")).toList());
    }

    /** From the last bucket, as these tables' own iterators go. Their entries take no lock. */
    private Contents buckets(Object[] table) {
        return Contents.of(IntStream.range(0, table.length)
                .boxed()
                .flatMap(i -> chain(table[table.length - 1 - i]))
                .toList());
    }

    /** A node that was taken from a queue points to itself. */
    private Stream<Object> chain(@Nullable Object first) {
        return Stream.iterate(first, Objects::nonNull, node -> {
            Object next = internals.read(node, "next");
            return next == node ? null : next;
        });
    }

    private Object part(Object value, Class<?> base, String field) {
        return requireNonNull(internals.read(value, base, field), field);
    }

    private int number(Object value, Class<?> base, String field) {
        return (Integer) part(value, base, field);
    }
}
