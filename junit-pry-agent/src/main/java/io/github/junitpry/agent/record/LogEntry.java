package io.github.junitpry.agent.record;

import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/**
 * One entry, as a reader sees it.
 *
 * @param instruction which of the method's instructions made it, counted from 0
 * @param value boxed if it is a primitive. A frame's small primitives are ints.
 */
public record LogEntry(
        long position,
        EntryKind kind,
        Call call,
        int instruction,
        @Nullable Object target,
        int key,
        long bits,
        @Nullable Object value) {
    /** How many elements or fields it covers, from the key on. */
    public int length() {
        return kind == EntryKind.RANGE || kind == EntryKind.MOVE ? (int) bits : 1;
    }

    public boolean covers(int otherKey) {
        return otherKey >= key && otherKey - key < length();
    }

    /** What a field or element that it covers held before. */
    public @Nullable Object oldValue(int covered) {
        return kind == EntryKind.RANGE ? Array.get(value, covered - key) : value;
    }

    /** Where an element that a move covers was in its source. */
    public int sourceIndex(int covered) {
        return (int) (bits >>> Integer.SIZE) + covered - key;
    }
}
