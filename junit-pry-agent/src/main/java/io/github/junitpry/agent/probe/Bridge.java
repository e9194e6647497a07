package io.github.junitpry.agent.probe;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/**
 * What instrumented code calls. This class is a template: a renamed copy is defined in {@code java.lang}, where every
 * class loader and module can see it. It may therefore use JDK types only, and no nested class or lambda.
 *
 * <p>An instance carries one frame's locals to the runtime and back.
 */
public final class Bridge {
    /** Far from the numbers that programs hold, so that an epoch can be told from other slots of a frame. */
    public static final int FIRST_EPOCH = 0x5A17_0000;

    /** Copied into each frame as it begins. Not volatile: it matters only on the thread that advanced it. */
    public static int epoch = FIRST_EPOCH;

    public static volatile boolean watchingThrows;

    /** {@code (int id) CallSite} */
    public static @Nullable MethodHandle linker;

    /** {@code (int probe, int lastLineProbe, int epoch, Object[] values, Object payload) void} */
    public static @Nullable MethodHandle receiver;

    private final int probe;
    private final int frameEpoch;
    private final @Nullable Object[] values;
    private int written;
    private int read;

    private Bridge(int probe, int frameEpoch, int count) {
        this.probe = probe;
        this.frameEpoch = frameEpoch;
        this.values = new Object[count];
    }

    public static CallSite link(Lookup caller, String name, MethodType type, int id) throws Throwable {
        return (CallSite) requireNonNull(linker).invokeExact(id);
    }

    public static Bridge open(int probe, int frameEpoch, int count) {
        return new Bridge(probe, frameEpoch, count);
    }

    public Bridge put(@Nullable Object value) {
        values[written++] = value;
        return this;
    }

    public Bridge put(int value) {
        return put(Integer.valueOf(value));
    }

    public Bridge put(long value) {
        return put(Long.valueOf(value));
    }

    public Bridge put(float value) {
        return put(Float.valueOf(value));
    }

    public Bridge put(double value) {
        return put(Double.valueOf(value));
    }

    public Bridge atLine() throws Throwable {
        requireNonNull(receiver).invokeExact(probe, probe, frameEpoch, values, (Object) null);
        return this;
    }

    /** Reports a return value or an exception. */
    public static void leaving(@Nullable Object payload, Bridge frame, int lastLineProbe) throws Throwable {
        requireNonNull(receiver).invokeExact(frame.probe, lastLineProbe, frame.frameEpoch, frame.values, payload);
    }

    public Bridge skip() {
        read++;
        return this;
    }

    public @Nullable Object takeObject() {
        return values[read++];
    }

    public int takeInt() {
        return (Integer) requireNonNull(takeObject());
    }

    public long takeLong() {
        return (Long) requireNonNull(takeObject());
    }

    public float takeFloat() {
        return (Float) requireNonNull(takeObject());
    }

    public double takeDouble() {
        return (Double) requireNonNull(takeObject());
    }
}
