package io.github.junitpry.agent.weave;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinTask;

/**
 * The JDK's classes whose writes are recorded. Each is taken with its whole nest, as the running JDK lists it, because views,
 * iterators and entries write to their container's fields. A name that this JDK lacks is passed over.
 */
public final class JdkClasses {
    /** Each line has a package, and top-level classes that store elements or text. */
    private static final Set<String> CONTAINERS = names("""
            java.lang AbstractStringBuilder StringBuffer
            java.util ArrayDeque ArrayList Arrays BitSet ComparableTimSort EnumMap HashMap Hashtable IdentityHashMap
            java.util JumboEnumSet LinkedHashMap LinkedList PriorityQueue RegularEnumSet StringJoiner TimSort TreeMap Vector
            java.util.concurrent ArrayBlockingQueue ConcurrentHashMap ConcurrentLinkedDeque ConcurrentLinkedQueue
            java.util.concurrent ConcurrentSkipListMap CopyOnWriteArrayList LinkedBlockingDeque LinkedBlockingQueue
            java.util.concurrent PriorityBlockingQueue
            java.util.concurrent.atomic AtomicBoolean AtomicInteger AtomicIntegerArray AtomicIntegerFieldUpdater AtomicLong
            java.util.concurrent.atomic AtomicLongArray AtomicLongFieldUpdater AtomicMarkableReference AtomicReference
            java.util.concurrent.atomic AtomicReferenceArray AtomicReferenceFieldUpdater AtomicStampedReference
            java.util.concurrent.atomic DoubleAccumulator DoubleAdder LongAccumulator LongAdder Striped64
            """);

    /** These keep their elements in one of the others, or never change them. */
    private static final Set<String> WRAPPERS = names("""
            java.lang StringBuilder
            java.util AbstractList AbstractMap Collections EnumSet HashSet ImmutableCollections KeyValueHolder LinkedHashSet
            java.util Optional OptionalDouble OptionalInt OptionalLong Properties Stack TreeSet
            java.util.concurrent ConcurrentSkipListSet CopyOnWriteArraySet
            """);

    private JdkClasses() {}

    private static Set<String> names(String table) {
        Set<String> names = new HashSet<>();
        for (String line : table.split("\n", -1)) {
            String[] words = line.split(" ", -1);
            for (int index = 1; index < words.length; index++) {
                names.add(words[0] + "." + words[index]);
            }
        }
        return Set.copyOf(names);
    }

    /** Loads and returns every class that {@link #isRecorded} accepts. */
    static List<Class<?>> woven() {
        List<Class<?>> classes = new ArrayList<>();
        for (Set<String> hosts : List.of(CONTAINERS, WRAPPERS)) {
            for (String name : hosts) {
                Class<?> host = Class.forName(Object.class.getModule(), name);
                for (Class<?> member : host == null ? new Class<?>[0] : host.getNestMembers()) {
                    if (isRecorded(member)) {
                        classes.add(member);
                    }
                }
            }
        }
        return classes;
    }

    /** Whether it writes only to arrays that are new, or that its caller hands it. Its fields alone then need barriers. */
    static boolean isWrapper(Class<?> type) {
        return WRAPPERS.contains(type.getNestHost().getName());
    }

    /** Whether it is one of the collections, builders and atomics, or a part of one. The tasks of a parallel search are not. */
    public static boolean isRecorded(Class<?> type) {
        return type.getClassLoader() == null
                && (CONTAINERS.contains(type.getNestHost().getName()) || isWrapper(type))
                && !type.isHidden()
                && !ForkJoinTask.class.isAssignableFrom(type);
    }
}
