package io.github.junitpry.agent.record;

import static java.util.Objects.requireNonNullElse;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** The values of a frame's local slots at the oldest entry that the log still keeps. */
final class DroppedLocals {
    private static final class WeakValue extends WeakReference<Object> {
        WeakValue(Object value) {
            super(value);
        }
    }

    /** How often the JVM had taken the whole log. Values from before such a loss may have been overwritten in it. */
    final int losses;

    private @Nullable Object[] values = {};

    /** One more than the position of each value's entry. */
    private long[] ends = {};

    DroppedLocals(int losses) {
        this.losses = losses;
    }

    void offer(Chunk chunk, int index) {
        int slot = chunk.keys[index];
        if (slot >= values.length) {
            @Nullable Object[] moreValues = new Object[slot + 4];
            long[] moreEnds = new long[moreValues.length];
            System.arraycopy(values, 0, moreValues, 0, values.length);
            System.arraycopy(ends, 0, moreEnds, 0, ends.length);
            values = moreValues;
            ends = moreEnds;
        }
        if (ends[slot] <= chunk.first + index) {
            ends[slot] = chunk.first + index + 1;
            values[slot] = chunk.valueAt(index);
        }
    }

    void weaken() {
        for (int slot = 0; slot < values.length; slot++) {
            Object value = values[slot];
            boolean isPlain = value instanceof Integer
                    || value instanceof Long
                    || value instanceof Float
                    || value instanceof Double;
            if (value != null && !isPlain && !(value instanceof WeakValue)) {
                values[slot] = new WeakValue(value);
            }
        }
    }

    @Nullable
    Object get(int slot, Object unknown) {
        if (slot >= values.length || ends[slot] == 0) {
            return unknown;
        }
        return values[slot] instanceof WeakValue weak ? requireNonNullElse(weak.get(), unknown) : values[slot];
    }
}
