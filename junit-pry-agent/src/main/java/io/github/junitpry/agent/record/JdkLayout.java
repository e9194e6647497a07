package io.github.junitpry.agent.record;

import io.github.junitpry.agent.memory.Memory;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Where the JDK's builders and handles keep what their barriers need. */
final class JdkLayout {
    /** Where one class of handles keeps its field's offset and class; -1 if it is not for an instance field. */
    private record HandleLayout(
            Class<?> type,
            int offset,
            int receiver,
            @Nullable HandleLayout next) {}

    private final Memory memory;
    private final int bytes;
    private final int coder;
    private final int count;
    private volatile @Nullable HandleLayout handles;

    JdkLayout(Memory memory) throws NoSuchFieldException {
        Class<?> builder = StringBuilder.class.getSuperclass();
        this.memory = memory;
        this.bytes = memory.offsetOf(builder.getDeclaredField("value"));
        this.coder = memory.offsetOf(builder.getDeclaredField("coder"));
        this.count = memory.offsetOf(builder.getDeclaredField("count"));
    }

    @Nullable
    Object bytesOf(Object builder) {
        return memory.reference(builder, bytes);
    }

    int coderOf(Object builder) {
        return (int) memory.bits(builder, coder, Type.BYTE);
    }

    int lengthOf(Object builder) {
        return (int) memory.bits(builder, count, Type.INT);
    }

    /** The offset of the handle's field; -1 unless the instance has that field. */
    int offsetIn(VarHandle handle, Object instance) {
        HandleLayout known = handles;
        while (known != null && known.type() != handle.getClass()) {
            known = known.next();
        }
        if (known == null) {
            known = new HandleLayout(
                    handle.getClass(), find(handle, "fieldOffset"), find(handle, "receiverType"), handles);
            handles = known;
        }
        return known.offset() > 0
                        && known.receiver() > 0
                        && memory.reference(handle, known.receiver()) instanceof Class<?> type
                        && type.isInstance(instance)
                ? (int) memory.bits(handle, known.offset(), Type.LONG)
                : -1;
    }

    private int find(Object instance, String name) {
        int found = -1;
        for (Class<?> type = instance.getClass(); type != null && found < 0; type = type.getSuperclass()) {
            found = memory.offsetOf(type, name);
        }
        return found;
    }
}
