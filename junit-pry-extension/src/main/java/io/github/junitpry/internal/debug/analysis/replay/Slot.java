package io.github.junitpry.internal.debug.analysis.replay;

import io.github.junitpry.agent.record.Call;
import org.jspecify.annotations.Nullable;

/** Where a value is kept. Its equality is identity, so that no {@code equals} of the user's is called. */
public sealed interface Slot {
    /** A local variable of one call. */
    record Local(Call call, int index) implements Slot {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Local that && call.equals(that.call) && index == that.index;
        }

        @Override
        public int hashCode() {
            return 31 * call.hashCode() + index;
        }
    }

    /** A field or an array's element. The target of a static field is its class. */
    record OnHeap(Object target, int key, boolean isRecorded) implements Slot {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof OnHeap that && target == that.target && key == that.key;
        }

        @Override
        public int hashCode() {
            return 31 * System.identityHashCode(target) + key;
        }
    }
}
