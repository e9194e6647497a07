package io.github.junitpry.agent.memory;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The offsets of the fields of the JDK's string builders and handles that their write barriers read. */
public final class JdkLayout {
    /** Where one class of handles keeps its field's offset and class, or the handle that it wraps; -1 for what it lacks. */
    private record HandleLayout(
            Class<?> type,
            int offset,
            int receiver,
            int staticBase,
            int wrapped,
            @Nullable HandleLayout next) {}

    private final Memory memory;
    private final int bytes;
    private final int coder;
    private final int count;
    private volatile @Nullable HandleLayout handles;

    public JdkLayout(Memory memory) throws NoSuchFieldException {
        Class<?> builder = StringBuilder.class.getSuperclass();
        this.memory = memory;
        this.bytes = memory.offsetOf(builder.getDeclaredField("value"));
        this.coder = memory.offsetOf(builder.getDeclaredField("coder"));
        this.count = memory.offsetOf(builder.getDeclaredField("count"));
    }

    @Nullable
    public Object bytesOf(Object builder) {
        return memory.reference(builder, bytes);
    }

    public int coderOf(Object builder) {
        return (int) memory.bits(builder, coder, Type.BYTE);
    }

    public int lengthOf(Object builder) {
        return (int) memory.bits(builder, count, Type.INT);
    }

    /** The handle that does the writing, where this one adapts it or first initializes its class. */
    public VarHandle unwrap(VarHandle handle) {
        int wrapped = layoutOf(handle).wrapped();
        return wrapped > 0 && memory.reference(handle, wrapped) instanceof VarHandle inner ? unwrap(inner) : handle;
    }

    /** The class of the handle's static field; null for any other handle. */
    @Nullable
    public Class<?> holderOf(VarHandle handle) {
        int base = layoutOf(handle).staticBase();
        return base > 0 && memory.reference(handle, base) instanceof Class<?> holder ? holder : null;
    }

    /** The offset of the handle's field; -1 unless the instance has that field or, with no instance, it is static. */
    public int offsetIn(VarHandle handle, @Nullable Object instance) {
        HandleLayout known = layoutOf(handle);
        boolean hasField = instance == null
                ? holderOf(handle) != null
                : known.receiver() > 0
                        && memory.reference(handle, known.receiver()) instanceof Class<?> type
                        && type.isInstance(instance);
        return hasField && known.offset() > 0 ? (int) memory.bits(handle, known.offset(), Type.LONG) : -1;
    }

    private HandleLayout layoutOf(VarHandle handle) {
        HandleLayout known = handles;
        while (known != null && known.type() != handle.getClass()) {
            known = known.next();
        }
        if (known == null) {
            int offset = find(handle, "fieldOffset");
            known = new HandleLayout(
                    handle.getClass(),
                    offset,
                    find(handle, "receiverType"),
                    // A handle for elements has a base too, which is a number.
                    offset > 0 ? find(handle, "base") : -1,
                    find(handle, "target"),
                    handles);
            handles = known;
        }
        return known;
    }

    private int find(Object instance, String name) {
        int found = -1;
        for (Class<?> type = instance.getClass(); type != null && found < 0; type = type.getSuperclass()) {
            found = memory.offsetOf(type, name);
        }
        return found;
    }
}
