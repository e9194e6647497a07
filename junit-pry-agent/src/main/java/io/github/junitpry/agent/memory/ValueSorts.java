package io.github.junitpry.agent.memory;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Converts values to and from the log's encoding: a sort (ASM's number for a primitive type, or 0 for a reference) and
 * the raw bits.
 */
public final class ValueSorts {
    public static final int REFERENCE = 0;

    private static final String DESCRIPTORS = "LZCBSIFJD";

    private ValueSorts() {}

    public static int of(String descriptor) {
        int found = DESCRIPTORS.indexOf(descriptor.charAt(0));
        return found < 0 ? REFERENCE : found;
    }

    public static int of(Class<?> type) {
        return type.isPrimitive() ? of(type.descriptorString()) : REFERENCE;
    }

    public static Object box(int sort, long bits) {
        return switch (sort) {
            case Type.BOOLEAN -> Boolean.valueOf(bits != 0);
            case Type.CHAR -> Character.valueOf((char) bits);
            case Type.BYTE -> Byte.valueOf((byte) bits);
            case Type.SHORT -> Short.valueOf((short) bits);
            case Type.INT -> Integer.valueOf((int) bits);
            case Type.FLOAT -> Float.valueOf(Float.intBitsToFloat((int) bits));
            case Type.LONG -> Long.valueOf(bits);
            default -> Double.valueOf(Double.longBitsToDouble(bits));
        };
    }

    public static long bitsOf(Object box) {
        if (box instanceof Float number) {
            return Float.floatToRawIntBits(number);
        }
        if (box instanceof Double number) {
            return Double.doubleToRawLongBits(number);
        }
        if (box instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        return box instanceof Character letter ? letter : ((Number) box).longValue();
    }

    /** As a frame holds it: the small primitives are ints. */
    public static @Nullable Object inSlot(int sort, @Nullable Object value) {
        return value != null && sort != REFERENCE && sort < Type.INT ? Integer.valueOf((int) bitsOf(value)) : value;
    }
}
