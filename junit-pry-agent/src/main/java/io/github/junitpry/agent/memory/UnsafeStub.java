package io.github.junitpry.agent.memory;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** The methods of {@code jdk.internal.misc.Unsafe} that are used. {@code javac --release} cannot see the real class. */
public abstract class UnsafeStub {
    static native UnsafeStub getUnsafe();

    abstract long objectFieldOffset(Class<?> type, String name);

    abstract long objectFieldOffset(Field field);

    abstract long staticFieldOffset(Field field);

    abstract int arrayIndexScale(Class<?> type);

    abstract Object allocateInstance(Class<?> type) throws InstantiationException;

    abstract @Nullable Object getReference(Object target, long offset);

    abstract byte getByte(Object target, long offset);

    abstract short getShort(Object target, long offset);

    abstract int getInt(Object target, long offset);

    abstract long getLong(Object target, long offset);

    abstract void putReference(Object target, long offset, @Nullable Object value);

    abstract void putByte(Object target, long offset, byte value);

    abstract void putShort(Object target, long offset, short value);

    abstract void putInt(Object target, long offset, int value);

    abstract void putLong(Object target, long offset, long value);

    abstract int getAndAddInt(Object target, long offset, int delta);

    abstract boolean compareAndSetLong(Object target, long offset, long expected, long value);
}
