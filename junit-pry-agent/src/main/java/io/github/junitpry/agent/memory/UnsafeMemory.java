package io.github.junitpry.agent.memory;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Implements {@link Memory} with {@code Unsafe}. This class is a template: in the copy that runs, {@link UnsafeStub} is
 * replaced by the JDK's {@code Unsafe}, which is exported only to that copy's loader.
 */
public final class UnsafeMemory implements Memory {
    private static final UnsafeStub UNSAFE = UnsafeStub.getUnsafe();
    private static final long HASH_BITS = 0x7FFF_FFFFL;

    private final long firstReference;
    private final int hashShift;

    public UnsafeMemory() throws ReflectiveOperationException {
        // An int on some JDKs, and a long on others.
        firstReference = UnsafeStub.class.getField("ARRAY_OBJECT_BASE_OFFSET").getLong(null);
        int shift = findHashShift();
        hashShift = shift == findHashShift() ? shift : -1;
    }

    private static int findHashShift() {
        Object specimen = new Object();
        long before = UNSAFE.getLong(specimen, 0);
        int hash = System.identityHashCode(specimen);
        long after = UNSAFE.getLong(specimen, 0);
        for (int shift = 1; shift <= Integer.SIZE; shift++) {
            if (((after >>> shift) & HASH_BITS) == hash && ((before >>> shift) & HASH_BITS) == 0) {
                return shift;
            }
        }
        return -1;
    }

    @Override
    public int offsetOf(Class<?> type, String name) {
        try {
            return (int) UNSAFE.objectFieldOffset(type, name);
        } catch (InternalError absent) {
            return -1;
        }
    }

    @Override
    public int offsetOf(Field field) {
        boolean isStatic = (field.getModifiers() & Modifier.STATIC) != 0;
        return (int) (isStatic ? UNSAFE.staticFieldOffset(field) : UNSAFE.objectFieldOffset(field));
    }

    @Override
    public int indexAt(Object array, long offset) {
        return array instanceof Object[]
                ? (int) ((offset - firstReference) / UNSAFE.arrayIndexScale(Object[].class))
                : -1;
    }

    @Override
    public @Nullable Object reference(Object target, int offset) {
        return UNSAFE.getReference(target, offset);
    }

    @Override
    public long bits(Object target, int offset, int sort) {
        return switch (sort) {
            case Type.BOOLEAN, Type.BYTE -> UNSAFE.getByte(target, offset);
            case Type.CHAR -> (char) UNSAFE.getShort(target, offset);
            case Type.SHORT -> UNSAFE.getShort(target, offset);
            case Type.INT, Type.FLOAT -> UNSAFE.getInt(target, offset);
            default -> UNSAFE.getLong(target, offset);
        };
    }

    @Override
    public void setReference(Object target, int offset, @Nullable Object value) {
        UNSAFE.putReference(target, offset, value);
    }

    @Override
    public void setBits(Object target, int offset, int sort, long bits) {
        switch (sort) {
            case Type.BOOLEAN, Type.BYTE -> UNSAFE.putByte(target, offset, (byte) bits);
            case Type.CHAR, Type.SHORT -> UNSAFE.putShort(target, offset, (short) bits);
            case Type.INT, Type.FLOAT -> UNSAFE.putInt(target, offset, (int) bits);
            default -> UNSAFE.putLong(target, offset, bits);
        }
    }

    @Override
    public int claim(Object target, int offset) {
        return UNSAFE.getAndAddInt(target, offset, 1);
    }

    @Override
    public Object allocate(Class<?> type) throws InstantiationException {
        return UNSAFE.allocateInstance(type);
    }

    @Override
    public void copyIdentityHash(Object from, Object fresh) {
        long hash = System.identityHashCode(from);
        boolean isDone = hashShift < 0;
        while (!isDone) {
            long header = UNSAFE.getLong(fresh, 0);
            isDone = ((header >>> hashShift) & HASH_BITS) != 0
                    || UNSAFE.compareAndSetLong(fresh, 0, header, header | (hash << hashShift));
        }
    }
}
