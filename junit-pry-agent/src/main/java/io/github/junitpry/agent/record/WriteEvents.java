package io.github.junitpry.agent.record;

import io.github.junitpry.agent.access.MockMask;
import io.github.junitpry.agent.memory.JdkLayout;
import io.github.junitpry.agent.memory.Memory;
import io.github.junitpry.agent.memory.ValueSorts;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Logs what a field or element holds just before it is overwritten. */
public final class WriteEvents {
    private final Log log;
    private final Memory memory;
    private final FieldSites sites;
    private final JdkLayout layout;
    private final HandleTargets handles;

    /** Set from when a test first uses a weak reference. The next garbage collection clears it. */
    private volatile @Nullable WeakReference<Object> untilCollected;

    WriteEvents(Log log, Memory memory, FieldSites sites, JdkLayout layout) {
        this.log = log;
        this.memory = memory;
        this.sites = sites;
        this.layout = layout;
        this.handles = new HandleTargets(memory);
    }

    private @Nullable Call writer(@Nullable Call held) {
        return held != null && held.log == log && held.isMethod()
                ? held
                : RecordedThread.here().in(log).writer();
    }

    private static EntryKind kindOf(Call writer, int instruction) {
        return instruction != RecorderBridge.ARGUMENT && writer.isMethod() ? EntryKind.WRITE : EntryKind.LIBRARY_WRITE;
    }

    public void field(@Nullable Call held, int instruction, @Nullable Object instance, int number) {
        Call writer = writer(held);
        FieldSites.Site site = sites.get(number);
        if (writer == null || (instance == null && !site.isStatic)) {
            return;
        }
        // Most of what libraries write goes to builders and iterators of their own.
        if (site.isOfContainer && instance != null && !writer.isPrompt()) {
            if (site.inConstructor) {
                writer.thread.addUnseen(instance);
            }
            if (writer.thread.isUnseen(instance)) {
                return;
            }
        }
        if (site.offset == 0) {
            resolve(site, instance);
        }
        WeakReference<Class<?>> holder = site.isStatic ? site.holder : null;
        Object target = holder != null ? holder.get() : instance;
        EntryKind kind = kindOf(writer, instruction);
        if (target != null && site.offset > 0) {
            append(
                    site.inConstructor && kind != EntryKind.WRITE ? EntryKind.INIT : kind,
                    writer,
                    instruction,
                    target,
                    site.offset,
                    site.sort);
        }
    }

    private void resolve(FieldSites.Site site, @Nullable Object instance) {
        MockMask mask = MockMask.hide();
        try {
            site.resolve(memory, instance);
        } finally {
            mask.undo();
        }
    }

    private void append(EntryKind kind, Call writer, int instruction, Object target, int offset, int sort) {
        int head = Chunk.head(kind, sort, instruction);
        if (sort == ValueSorts.REFERENCE) {
            log.append(head, writer, target, offset, 0, memory.reference(target, offset));
        } else {
            log.append(head, writer, target, offset, memory.bits(target, offset, sort), null);
        }
    }

    public void element(@Nullable Call held, int instruction, @Nullable Object array, int index) {
        Call writer = writer(held);
        if (writer == null || array == null || index < 0 || index >= Array.getLength(array)) {
            return;
        }
        EntryKind kind = kindOf(writer, instruction);
        if (array instanceof Object[] objects) {
            log.append(Chunk.head(kind, ValueSorts.REFERENCE, instruction), writer, array, index, 0, objects[index]);
        } else if (array instanceof int[] ints) {
            log.append(Chunk.head(kind, Type.INT, instruction), writer, array, index, ints[index], null);
        } else if (array instanceof byte[] bytes) {
            log.append(Chunk.head(kind, Type.BYTE, instruction), writer, array, index, bytes[index], null);
        } else if (array instanceof char[] chars) {
            log.append(Chunk.head(kind, Type.CHAR, instruction), writer, array, index, chars[index], null);
        } else {
            int head = Chunk.head(kind, ValueSorts.of(array.getClass().getComponentType()), instruction);
            log.append(head, writer, array, index, ValueSorts.bitsOf(Array.get(array, index)), null);
        }
    }

    /** What lies outside the array is left out. */
    public void range(@Nullable Object array, int from, int length) {
        int count = countWithin(array, from, length);
        Call writer = count > 0 ? writer(null) : null;
        if (writer == null || array == null) {
            return;
        }
        try {
            log.append(
                    Chunk.head(EntryKind.RANGE, ValueSorts.REFERENCE, 0),
                    writer,
                    array,
                    from,
                    count,
                    copyOf(array, from, count));
        } catch (OutOfMemoryError tooLarge) {
            // What came before this write can no longer be rebuilt.
            log.dropAll();
        }
    }

    private static Object copyOf(Object array, int from, int count) {
        Object copy = Array.newInstance(array.getClass().getComponentType(), count);
        System.arraycopy(array, from, copy, 0, count);
        return copy;
    }

    /** Before and after a call that may write to an array, or to its rows, at any time from then on. */
    public void handOver(@Nullable Object array, boolean hasReturned) {
        if (array == null || Array.getLength(array) == 0 || writer(null) == null) {
            return;
        }
        if (hasReturned) {
            try {
                gap(LogGap.KEPT_ARRAY, array, 0, copyOf(array, 0, Array.getLength(array)));
            } catch (OutOfMemoryError tooLarge) {
                log.dropAll();
            }
        } else {
            range(array, 0, Integer.MAX_VALUE);
        }
        if (array.getClass().getComponentType().isArray()) {
            for (Object row : (Object[]) array) {
                handOver(row, hasReturned);
            }
        }
    }

    public void gap(LogGap gap, @Nullable Object target, long bits, @Nullable Object value) {
        Call writer = writer(null);
        if (writer != null) {
            log.append(Chunk.head(EntryKind.GAP, ValueSorts.REFERENCE, 0), writer, target, gap.key(), bits, value);
        }
    }

    void largeMethod(Call caller, int probe) {
        log.append(
                Chunk.head(EntryKind.GAP, ValueSorts.REFERENCE, 0),
                caller,
                null,
                LogGap.LARGE_METHOD.key(),
                probe,
                null);
    }

    private static int countWithin(@Nullable Object array, int from, int length) {
        int rest = array == null || from < 0 || !array.getClass().isArray() ? 0 : Array.getLength(array) - from;
        return length < rest ? length : rest;
    }

    public void copy(@Nullable Object source, int sourceFrom, @Nullable Object array, int from, int length) {
        int count = countWithin(source, sourceFrom, countWithin(array, from, length));
        Call writer = count > 0 ? writer(null) : null;
        if (writer != null) {
            log.append(
                    Chunk.head(EntryKind.MOVE, ValueSorts.REFERENCE, 0),
                    writer,
                    array,
                    from,
                    (long) sourceFrom << Integer.SIZE | count,
                    source);
        }
    }

    public void through(@Nullable Object means, @Nullable Object instance, long where) {
        Call writer = writer(null);
        if (writer == null
                && instance != null
                && changesAsItIsRead(instance.getClass().getName())) {
            writer = RecordedThread.here().prompt();
        }
        if (writer == null) {
            return;
        }
        if (means instanceof Field field) {
            Object target = (field.getModifiers() & Modifier.STATIC) != 0 ? field.getDeclaringClass() : instance;
            if (target != null
                    && (target != instance || field.getDeclaringClass().isInstance(target))) {
                append(
                        EntryKind.LIBRARY_WRITE,
                        writer,
                        0,
                        target,
                        memory.offsetOf(field),
                        ValueSorts.of(field.getType()));
            }
        } else if (means instanceof MethodHandle handle) {
            throughSetters(handle, instance);
        } else if (instance != null && instance.getClass().isArray()) {
            throughToElement(means, instance, where);
        } else if (instance != null && means instanceof Class<?> type) {
            append(EntryKind.LIBRARY_WRITE, writer, 0, instance, (int) where, ValueSorts.of(type));
        } else if (means instanceof VarHandle given) {
            VarHandle handle = layout.unwrap(given);
            Object target = instance != null ? instance : layout.holderOf(handle);
            int offset = target == null ? -1 : layout.offsetIn(handle, instance);
            if (target != null && offset > 0) {
                append(EntryKind.LIBRARY_WRITE, writer, 0, target, offset, ValueSorts.of(handle.varType()));
            }
        }
    }

    /** Logs each field that the call may write. An entry for a write that does not happen leaves the past as it is. */
    private void throughSetters(MethodHandle handle, @Nullable Object firstArgument) {
        HandleTargets.Found found;
        MockMask mask = MockMask.hide();
        try {
            found = handles.in(handle);
            if (!found.setters().isEmpty()) {
                // invokeWithArguments takes them as an array or a list.
                Object first = firstArgument instanceof Object[] all && all.length > 0
                        ? all[0]
                        : firstArgument instanceof List<?> all
                                        && all.getClass().getClassLoader() == null
                                        && !all.isEmpty()
                                ? all.get(0)
                                : firstArgument;
                if (first != null) {
                    found.bound().add(first);
                }
                found.bound().removeIf(each -> each.getClass().isArray());
            }
        } finally {
            mask.undo();
        }
        for (int i = 0; i < found.setters().size(); i++) {
            Object setter = found.setters().get(i);
            through(setter, null, 0);
            boolean isStatic = setter instanceof Field field && Modifier.isStatic(field.getModifiers());
            for (int j = 0; !isStatic && j < found.bound().size(); j++) {
                through(setter, found.bound().get(j), 0);
            }
        }
    }

    /** These unlink their dead nodes as anyone goes through them, as the prompt does to show them. */
    private static boolean changesAsItIsRead(String className) {
        return className.startsWith("java.util.concurrent.ConcurrentLinked")
                || className.startsWith("java.util.concurrent.ConcurrentSkipList");
    }

    private void throughToElement(@Nullable Object means, Object array, long where) {
        if (means instanceof VarHandle handle && handle.varType().isPrimitive() && array instanceof byte[]) {
            // It may view the bytes as a wider type.
            range(array, (int) where, Long.BYTES);
        } else {
            element(
                    null,
                    RecorderBridge.ARGUMENT,
                    array,
                    means instanceof VarHandle ? (int) where : memory.indexAt(array, where));
        }
    }

    /** An append overwrites nothing that can be seen, so only edits within a builder's text are logged. */
    public void text(Object builder, int from, int length) {
        if (RecordedThread.here().isUnseen(builder)) {
            return;
        }
        int shift = layout.coderOf(builder);
        range(layout.bytesOf(builder), from << shift, countWithinText(builder, from, length) << shift);
    }

    private int countWithinText(Object builder, int from, int length) {
        int rest = layout.lengthOf(builder) - from;
        return length < rest ? length : rest;
    }

    public void collects() {
        if (RecordedThread.here().in(log).runsTheTest()) {
            RecordedThread.here().seeAll();
            untilCollected = null;
            log.dropAll();
        }
    }

    /**
     * A test is about to make or read a weak reference. If a collection that no barrier saw has run since it last did, the
     * log may have kept the referent through that, so the collection is repeated without the log.
     */
    public void observesCollection() {
        if (!RecordedThread.here().in(log).runsTheTest()) {
            return;
        }
        WeakReference<Object> marker = untilCollected;
        if (marker != null && marker.refersTo(null)) {
            System.gc();
        }
        if (untilCollected == null) {
            untilCollected = new WeakReference<>(new Object());
        }
    }
}
