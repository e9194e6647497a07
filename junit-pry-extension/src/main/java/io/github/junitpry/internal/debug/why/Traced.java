package io.github.junitpry.internal.debug.why;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.memory.ValueSorts;
import io.github.junitpry.agent.record.Call;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * A value that a line used, and where that line got it.
 *
 * @param value in a frame's form, and {@link Frame#UNKNOWN} if the log cannot tell
 * @param descriptor its type, as far as that tells a boolean or a char from an int
 * @param text Java that stands for it on that line
 * @param call null for what the user has asked about
 * @param time the position just before which it was read
 */
record Traced(
        @Nullable Object value,
        String descriptor,
        String text,
        Origin origin,
        @Nullable Call call,
        long time) implements org.objectweb.asm.tree.analysis.Value {
    /** Where. */
    sealed interface Origin {}

    record Local(Call call, int slot) implements Origin {}

    /** A field or an element. The target of a static field is its class. */
    record Stored(Object target, int key, boolean isRecorded) implements Origin {}

    /** What a call gave. Its operands begin with its receiver, if it has one, and it began at {@code start}. */
    record Returned(MethodInsnNode method, List<Traced> operands, long start, long end) implements Origin {
        boolean hasReceiver() {
            return method.getOpcode() != Opcodes.INVOKESTATIC;
        }
    }

    record Computed(List<Traced> operands) implements Origin {}

    /** Written in the source. {@code choice} is what the last branch before it on its line went by. */
    record Literal(List<Traced> choice) implements Origin {}

    @Override
    public int getSize() {
        return descriptor.equals("J") || descriptor.equals("D") ? 2 : 1;
    }

    boolean isKnown() {
        return !Frame.isUnknown(value);
    }

    /** With its real type. */
    @Nullable
    Object typed() {
        return Frame.fromSlot(value, descriptor);
    }

    /** The same value in another form, as after boxing. */
    Traced as(@Nullable Object other, String otherDescriptor) {
        return new Traced(other, otherDescriptor, text, origin, call, time);
    }

    /** Whether it is that object, or that number in any box. */
    boolean is(@Nullable Object other) {
        return isSame(value, other);
    }

    static boolean isSame(@Nullable Object one, @Nullable Object other) {
        return one == other
                || (isBox(one)
                        && isBox(other)
                        && ValueSorts.bitsOf(requireNonNull(one)) == ValueSorts.bitsOf(requireNonNull(other)));
    }

    static boolean isBox(@Nullable Object value) {
        return value instanceof Boolean
                || value instanceof Character
                || (value instanceof Number && value.getClass().getName().startsWith("java.lang."));
    }

    /** The variables, fields and calls that some values were computed from. */
    static List<Traced> inputsOf(List<Traced> values) {
        Map<String, Traced> found = new LinkedHashMap<>();
        for (Traced each : values) {
            List<Traced> inner = each.origin() instanceof Computed computed
                    ? computed.operands()
                    : each.origin() instanceof Literal literal ? literal.choice() : null;
            (inner == null ? List.of(each) : inputsOf(inner)).forEach(input -> found.putIfAbsent(input.text(), input));
        }
        return List.copyOf(found.values());
    }

    // A record's own would call those of the user's objects.
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(this);
    }
}
