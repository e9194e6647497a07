package io.github.junitpry.agent.memory;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes fields by their offsets. It reaches those of records, lambdas and the JDK, and runs no code that has
 * a write barrier.
 */
public interface Memory {
    /** -1 if the class itself declares no such instance field. */
    int offsetOf(Class<?> type, String name);

    /** That of a static field is within its {@code Class} object. */
    int offsetOf(Field field);

    /** The index of the element at an offset within an array. */
    int indexAt(Object array, long offset);

    @Nullable
    Object reference(Object target, int offset);

    /** {@code sort} is as ASM numbers the primitive types. */
    long bits(Object target, int offset, int sort);

    void setReference(Object target, int offset, @Nullable Object value);

    void setBits(Object target, int offset, int sort, long bits);

    /** Adds one to an int field, atomically, and returns what it held. */
    int claim(Object target, int offset);

    /** Runs no constructor. */
    Object allocate(Class<?> type) throws InstantiationException;

    /** Gives a new object another's identity hash, if this JVM keeps that where it can be found. */
    void copyIdentityHash(Object from, Object fresh);
}
