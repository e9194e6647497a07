package io.github.junitpry.internal.debug.query;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.internal.debug.analysis.replay.ExpressionText;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.Slot;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import org.jspecify.annotations.Nullable;

/**
 * What the user has asked about.
 *
 * @param value in a frame's form
 * @param slot where it is kept; null for the value of any other expression
 * @param operation null unless an earlier answer has named it
 * @param time the position just before which it is meant
 */
record Subject(
        String text,
        @Nullable Object value,
        String descriptor,
        @Nullable Slot slot,
        @Nullable Operation operation,
        long time) {
    static Subject of(Operation input) {
        return new Subject(
                ExpressionText.of(input), input.value(), input.descriptor(), input.slot(), input, input.end());
    }

    static Subject at(@Nullable Slot slot, String text, @Nullable Object value, long time) {
        return new Subject(text, value, ValueIdentity.OBJECT, slot, null, time);
    }

    @Nullable
    Object typedValue() {
        return Frame.fromSlot(value, descriptor);
    }
}
