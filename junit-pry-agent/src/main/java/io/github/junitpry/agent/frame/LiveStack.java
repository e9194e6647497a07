package io.github.junitpry.agent.frame;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.access.Access;
import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the locals of callers' frames. It is the only user of the JDK's internal {@code LiveStackFrame}, without which
 * those frames have no locals.
 */
final class LiveStack {
    /** A frame's slots: a reference, or the bits of a primitive. */
    record RawSlots(List<@Nullable Object> slots, boolean compiled) {
        static final RawSlots NONE = new RawSlots(List.of(), true);

        @Nullable
        Integer intAt(int slot) {
            return slot < slots.size() && slots.get(slot) instanceof Bits bits ? (int) bits.value() : null;
        }

        @Nullable
        Object valueAt(int slot, String descriptor) {
            boolean wide = descriptor.equals("J") || descriptor.equals("D");
            // A 64-bit JVM keeps all of a wide value in the second of its two slots.
            int index = wide ? slot + 1 : slot;
            if (index >= slots.size()) {
                return Frame.UNKNOWN;
            }
            Object held = slots.get(index);
            if (descriptor.length() > 1) {
                // Compiled code shows null for an object that it never allocated.
                return held instanceof Bits || (held == null && compiled) ? Frame.UNKNOWN : held;
            }
            if (!(held instanceof Bits bits)) {
                return Frame.UNKNOWN;
            }
            return switch (descriptor) {
                case "J" -> Long.valueOf(bits.value());
                case "D" -> Double.valueOf(Double.longBitsToDouble(bits.value()));
                case "F" -> Float.valueOf(Float.intBitsToFloat((int) bits.value()));
                default -> Integer.valueOf((int) bits.value());
            };
        }
    }

    private record Bits(long value) {}

    private record Internals(StackWalker walker, Method locals, Method bits, Field mode) {}

    private static final Set<Option> OPTIONS = Set.of(Option.RETAIN_CLASS_REFERENCE, Option.SHOW_REFLECT_FRAMES);
    private static final int MODE_COMPILED = 2;

    private final StackWalker plain = StackWalker.getInstance(OPTIONS);
    private final @Nullable Internals internals;

    LiveStack(Access access) {
        internals = open(access);
    }

    private static @Nullable Internals open(Access access) {
        try {
            Class<?> frame = Class.forName("java.lang.LiveStackFrame");
            Method walker = access.unlock(frame.getMethod("getStackWalker", Set.class));
            return new Internals(
                    (StackWalker) walker.invoke(null, OPTIONS),
                    access.unlock(frame.getMethod("getLocals")),
                    access.unlock(Class.forName("java.lang.LiveStackFrame$PrimitiveSlot")
                            .getMethod("longValue")),
                    access.unlock(Class.forName("java.lang.LiveStackFrameInfo").getDeclaredField("mode")));
        } catch (ReflectiveOperationException | RuntimeException unavailable) {
            return null;
        }
    }

    StackWalker walker(boolean withLocals) {
        return withLocals && internals != null ? internals.walker() : plain;
    }

    RawSlots slotsOf(StackFrame frame) {
        if (internals == null) {
            return RawSlots.NONE;
        }
        try {
            List<@Nullable Object> slots = new ArrayList<>();
            for (Object slot : (Object[]) internals.locals().invoke(frame)) {
                boolean primitive = internals.bits().getDeclaringClass().isInstance(slot);
                slots.add(primitive ? new Bits((Long) internals.bits().invoke(slot)) : slot);
            }
            return new RawSlots(slots, (internals.mode().getInt(frame) & MODE_COMPILED) != 0);
        } catch (ReflectiveOperationException | RuntimeException unavailable) {
            return RawSlots.NONE;
        }
    }

    /** Reads the slots on request, if this thread still stands in that frame. The outermost frame has depth 1. */
    Supplier<RawSlots> slotsLater(StackFrame frame, int depth) {
        Thread owner = Thread.currentThread();
        return () -> {
            List<StackFrame> now =
                    Thread.currentThread() == owner ? walker(true).walk(Stream::toList) : List.of();
            StackFrame found = now.size() < depth ? null : now.get(now.size() - depth);
            boolean isSame = found != null
                    && found.getDeclaringClass() == frame.getDeclaringClass()
                    && found.getMethodName().equals(frame.getMethodName())
                    && found.getByteCodeIndex() == frame.getByteCodeIndex();
            return isSame ? slotsOf(requireNonNull(found)) : RawSlots.NONE;
        };
    }
}
