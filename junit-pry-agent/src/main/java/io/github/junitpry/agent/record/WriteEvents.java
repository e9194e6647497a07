package io.github.junitpry.agent.record;

import io.github.junitpry.agent.access.MockMask;
import io.github.junitpry.agent.memory.Memory;
import io.github.junitpry.agent.memory.ValueSorts;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Logs what a field or element holds just before it is overwritten. */
public final class WriteEvents {
    private final Log log;
    private final Memory memory;
    private final FieldSites sites;
    private final JdkLayout layout;

    WriteEvents(Log log, Memory memory, FieldSites sites, JdkLayout layout) {
        this.log = log;
        this.memory = memory;
        this.sites = sites;
        this.layout = layout;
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
            Object old = Array.newInstance(array.getClass().getComponentType(), count);
            System.arraycopy(array, from, old, 0, count);
            log.append(Chunk.head(EntryKind.RANGE, ValueSorts.REFERENCE, 0), writer, array, from, count, old);
        } catch (OutOfMemoryError tooLarge) {
            // What came before this write can no longer be rebuilt.
            log.dropAll();
        }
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
        } else if (instance != null && instance.getClass().isArray()) {
            throughToElement(means, instance, where);
        } else if (instance != null && means instanceof Class<?> type) {
            append(EntryKind.LIBRARY_WRITE, writer, 0, instance, (int) where, ValueSorts.of(type));
        } else if (instance != null && means instanceof VarHandle handle) {
            int offset = layout.offsetIn(handle, instance);
            if (offset > 0) {
                append(EntryKind.LIBRARY_WRITE, writer, 0, instance, offset, ValueSorts.of(handle.varType()));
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
            log.dropAll();
        }
    }
}
