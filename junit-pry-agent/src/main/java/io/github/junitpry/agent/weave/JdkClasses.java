package io.github.junitpry.agent.weave;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The JDK's classes whose writes are recorded. A name that this JDK lacks is passed over. */
public final class JdkClasses {
    /** Each line has a package, and classes that have fields of their own to write. */
    private static final String WOVEN = """
            java.lang AbstractStringBuilder StringBuffer
            java.util AbstractList$Itr AbstractList$ListItr AbstractList$SubList AbstractMap$SimpleEntry AbstractMap$SimpleImmutableEntry
            java.util ArrayDeque ArrayDeque$DeqIterator ArrayDeque$DescendingIterator ArrayList ArrayList$Itr ArrayList$ListItr
            java.util ArrayList$SubList ArrayList$SubList$1 Arrays$ArrayItr Arrays$ArrayList BitSet ComparableTimSort TimSort
            java.util EnumMap EnumMap$EnumMapIterator EnumMap$EntryIterator$Entry EnumMap$KeyIterator EnumMap$ValueIterator
            java.util HashMap HashMap$HashIterator HashMap$Node HashMap$TreeNode Hashtable Hashtable$Entry Hashtable$Enumerator
            java.util IdentityHashMap IdentityHashMap$IdentityHashMapIterator ImmutableCollections$ListItr JumboEnumSet RegularEnumSet
            java.util LinkedHashMap LinkedHashMap$LinkedHashIterator LinkedList LinkedList$ListItr LinkedList$Node
            java.util PriorityQueue PriorityQueue$Itr StringJoiner TreeMap TreeMap$Entry TreeMap$PrivateEntryIterator
            java.util Vector Vector$Itr Vector$ListItr
            java.util.concurrent ArrayBlockingQueue ConcurrentHashMap ConcurrentHashMap$MapEntry ConcurrentHashMap$Node
            java.util.concurrent ConcurrentHashMap$TreeBin ConcurrentLinkedDeque ConcurrentLinkedQueue ConcurrentLinkedQueue$Node
            java.util.concurrent ConcurrentSkipListMap ConcurrentSkipListMap$Node CopyOnWriteArrayList CopyOnWriteArrayList$COWIterator
            java.util.concurrent LinkedBlockingDeque LinkedBlockingDeque$Node LinkedBlockingQueue LinkedBlockingQueue$Node PriorityBlockingQueue
            java.util.concurrent.atomic AtomicBoolean AtomicInteger AtomicIntegerArray AtomicLong AtomicLongArray AtomicReference
            java.util.concurrent.atomic AtomicMarkableReference AtomicReferenceArray AtomicStampedReference Striped64 Striped64$Cell
            java.util.concurrent.atomic LongAdder DoubleAdder LongAccumulator DoubleAccumulator
            java.util.concurrent.atomic AtomicIntegerFieldUpdater$AtomicIntegerFieldUpdaterImpl AtomicLongFieldUpdater$CASUpdater
            java.util.concurrent.atomic AtomicReferenceFieldUpdater$AtomicReferenceFieldUpdaterImpl
            """;

    /** These keep their elements in one of the others, or never change them. */
    private static final Pattern WRAPPERS = Pattern.compile(
            "java\\.lang\\.StringBuilder|java\\.util\\.(Abstract(List|Map)|Collections|ImmutableCollections|KeyValueHolder|Optional\\w*|Properties|Stack"
                    + "|(Hash|LinkedHash|Tree)Set|concurrent\\.(ConcurrentSkipListSet|CopyOnWriteArraySet))");

    private static final Set<String> NAMES = names();

    private JdkClasses() {}

    private static Set<String> names() {
        Set<String> names = new HashSet<>();
        for (String line : WOVEN.lines().toList()) {
            List<String> words = List.of(line.split(" "));
            words.subList(1, words.size()).forEach(word -> names.add(words.get(0) + "." + word));
        }
        return Set.copyOf(names);
    }

    static Set<String> woven() {
        return NAMES;
    }

    /** Whether it is one of the collections, builders and atomics, or a part of one. */
    public static boolean isRecorded(Class<?> type) {
        String outer = type.getName().replaceFirst("\\$.*", "");
        return NAMES.contains(type.getName())
                || NAMES.contains(outer)
                || WRAPPERS.matcher(outer).matches();
    }
}
