package io.github.junitpry.agent.record;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * What woven code calls. This class is a template: a renamed copy is defined in {@code java.lang}, so it may use JDK types
 * only, and no nested class or lambda. A {@code call} is what {@link #enter} gave the frame, and an {@code instruction}
 * counts the method's own instructions from 0.
 */
public abstract class RecorderBridge {
    /** In place of a slot, which is never negative. */
    public static final int RESULT = -1;

    public static final int RETURN = -2;
    public static final int THROW = -3;
    public static final int MOMENT = -4;

    /** In place of an instruction. */
    public static final int ARGUMENT = -1;

    public static final MethodHandle OFF = MethodHandles.zero(Object.class);

    /** The JIT takes a site's target for a constant, so while that is {@link #OFF} it compiles the project's calls away. */
    public static final MutableCallSite SWITCH = new MutableCallSite(OFF);

    /** Null unless something records. The JDK's barriers test this alone: a switch would discard all compiled code. */
    public static @Nullable RecorderBridge sink;

    /** On while a field is watched, whether or not anything records. */
    public static final MutableCallSite WATCH = new MutableCallSite(OFF);

    /** {@code (Object target, Object value, int site) void} */
    public static @Nullable MethodHandle watcher;

    /** Runs before each garbage collection that is asked for, whether or not anything records. */
    public static @Nullable Runnable beforeCollection;

    /** Whether any thread is in the past. */
    public static boolean anyThreadInThePast;

    protected RecorderBridge() {}

    protected abstract @Nullable Object entered(int probe, @Nullable Object self);

    protected abstract void reached(@Nullable Object call, int probe);

    /** {@code sort} is as ASM numbers the primitive types, or 0 for a reference. */
    protected abstract void happened(
            @Nullable Object call, int instruction, int what, int sort, long bits, @Nullable Object value);

    protected abstract void writesField(@Nullable Object call, int instruction, @Nullable Object target, int site);

    protected abstract void writesElement(@Nullable Object call, int instruction, @Nullable Object array, int index);

    protected abstract void writesRange(@Nullable Object array, int from, int length);

    protected abstract void copies(
            @Nullable Object source, int sourceFrom, @Nullable Object array, int from, int length);

    /** {@code means} is a handle, a {@code Field}, or the {@code Class} of what {@code Unsafe} stores at {@code where}. */
    protected abstract void writesThrough(@Nullable Object means, @Nullable Object target, long where);

    protected abstract void handsOver(@Nullable Object array, boolean hasReturned);

    protected abstract void makesReference(String arrayDescriptor);

    protected abstract void runsUnrecorded(int probe, boolean returns);

    protected abstract void editsText(Object builder, int from, int length);

    protected abstract void collects();

    protected abstract void observesCollection();

    protected abstract @Nullable Object readsStatic(@Nullable Object live, int site);

    /** Returns what is really to be stored. */
    protected abstract @Nullable Object assignsStatic(@Nullable Object value, int site);

    public static @Nullable Object enter(@Nullable Object self, int probe) {
        RecorderBridge on = SWITCH.getTarget() == OFF ? null : sink;
        return on == null ? null : on.entered(probe, self);
    }

    public static void line(@Nullable Object call, int probe) {
        RecorderBridge on = SWITCH.getTarget() == OFF ? null : sink;
        if (on != null) {
            on.reached(call, probe);
        }
    }

    public static void thrown(Object exception, @Nullable Object call, int probe) {
        if (SWITCH.getTarget() != OFF) {
            tell(call, 0, THROW, 0, probe, exception);
        }
    }

    public static void value(@Nullable Object value, @Nullable Object call, int instruction, int what) {
        if (SWITCH.getTarget() != OFF) {
            tell(call, instruction, what, 0, 0, value);
        }
    }

    public static void value(int value, @Nullable Object call, int instruction, int what) {
        if (SWITCH.getTarget() != OFF) {
            tell(call, instruction, what, Type.INT, value, null);
        }
    }

    public static void value(long value, @Nullable Object call, int instruction, int what) {
        if (SWITCH.getTarget() != OFF) {
            tell(call, instruction, what, Type.LONG, value, null);
        }
    }

    public static void value(float value, @Nullable Object call, int instruction, int what) {
        if (SWITCH.getTarget() != OFF) {
            tell(call, instruction, what, Type.FLOAT, Float.floatToRawIntBits(value), null);
        }
    }

    public static void value(double value, @Nullable Object call, int instruction, int what) {
        if (SWITCH.getTarget() != OFF) {
            tell(call, instruction, what, Type.DOUBLE, Double.doubleToRawLongBits(value), null);
        }
    }

    private static void tell(
            @Nullable Object call, int instruction, int what, int sort, long bits, @Nullable Object value) {
        RecorderBridge on = sink;
        if (on != null) {
            on.happened(call, instruction, what, sort, bits, value);
        }
    }

    /** The target of a static field is null. */
    private static void field(@Nullable Object target, int site, @Nullable Object call, int instruction) {
        RecorderBridge on = SWITCH.getTarget() == OFF ? null : sink;
        if (on != null) {
            on.writesField(call, instruction, target, site);
        }
    }

    public static void field(
            @Nullable Object target, @Nullable Object value, int site, @Nullable Object call, int instruction)
            throws Throwable {
        if (WATCH.getTarget() != OFF) {
            watched(target, value, site);
        }
        field(target, site, call, instruction);
    }

    public static void field(@Nullable Object target, int value, int site, @Nullable Object call, int instruction)
            throws Throwable {
        if (WATCH.getTarget() != OFF) {
            watched(target, value, site);
        }
        field(target, site, call, instruction);
    }

    public static void field(@Nullable Object target, long value, int site, @Nullable Object call, int instruction)
            throws Throwable {
        if (WATCH.getTarget() != OFF) {
            watched(target, value, site);
        }
        field(target, site, call, instruction);
    }

    public static void field(@Nullable Object target, float value, int site, @Nullable Object call, int instruction)
            throws Throwable {
        if (WATCH.getTarget() != OFF) {
            watched(target, value, site);
        }
        field(target, site, call, instruction);
    }

    public static void field(@Nullable Object target, double value, int site, @Nullable Object call, int instruction)
            throws Throwable {
        if (WATCH.getTarget() != OFF) {
            watched(target, value, site);
        }
        field(target, site, call, instruction);
    }

    private static void watched(@Nullable Object target, @Nullable Object value, int site) throws Throwable {
        requireNonNull(watcher).invokeExact(target, value, site);
    }

    public static void element(@Nullable Object array, int index, @Nullable Object call, int instruction) {
        RecorderBridge on = SWITCH.getTarget() == OFF ? null : sink;
        if (on != null) {
            on.writesElement(call, instruction, array, index);
        }
    }

    /** For code whose lines are not recorded. */
    public static void field(@Nullable Object target, int site) {
        RecorderBridge on = sink;
        if (on != null) {
            on.writesField(null, ARGUMENT, target, site);
        }
    }

    public static void element(@Nullable Object array, int index) {
        RecorderBridge on = sink;
        if (on != null) {
            on.writesElement(null, ARGUMENT, array, index);
        }
    }

    public static void range(@Nullable Object array, int from, int length) {
        RecorderBridge on = sink;
        if (on != null) {
            on.writesRange(array, from, length);
        }
    }

    public static void arraycopy(
            @Nullable Object source, int sourceFrom, @Nullable Object array, int from, int length) {
        RecorderBridge on = sink;
        if (on != null) {
            on.writesRange(array, from, length);
            on.copies(source, sourceFrom, array, from, length);
        }
    }

    public static void copied(@Nullable Object copy, @Nullable Object source, int sourceFrom) {
        RecorderBridge on = sink;
        if (on != null) {
            on.copies(source, sourceFrom, copy, 0, Integer.MAX_VALUE);
        }
    }

    public static void through(@Nullable Object means, @Nullable Object target, long where) {
        RecorderBridge on = sink;
        if (on != null) {
            on.writesThrough(means, target, where);
        }
    }

    public static void handedOver(@Nullable Object array) {
        RecorderBridge on = sink;
        if (on != null) {
            on.handsOver(array, false);
        }
    }

    public static void kept(@Nullable Object array) {
        RecorderBridge on = sink;
        if (on != null) {
            on.handsOver(array, true);
        }
    }

    public static void referenced(String arrayDescriptor) {
        RecorderBridge on = sink;
        if (on != null) {
            on.makesReference(arrayDescriptor);
        }
    }

    public static void unrecorded(int probe, boolean returns) {
        RecorderBridge on = sink;
        if (on != null) {
            on.runsUnrecorded(probe, returns);
        }
    }

    public static void text(Object builder, int from, int length) {
        RecorderBridge on = sink;
        if (on != null) {
            on.editsText(builder, from, length);
        }
    }

    public static void observesGc() {
        RecorderBridge on = sink;
        if (on != null) {
            on.observesCollection();
        }
    }

    public static void gc() {
        Runnable listener = beforeCollection;
        if (listener != null) {
            listener.run();
        }
        RecorderBridge on = sink;
        if (on != null) {
            on.collects();
        }
    }

    public static boolean isTravelled() {
        return SWITCH.getTarget() != OFF && anyThreadInThePast;
    }

    /** A static field's value as this thread is to see it or, for a site below 0, what it is to store at {@code ~site}. */
    public static @Nullable Object redirect(@Nullable Object value, int site) {
        RecorderBridge on = isTravelled() ? sink : null;
        return on == null ? value : site < 0 ? on.assignsStatic(value, ~site) : on.readsStatic(value, site);
    }

    public static int redirect(int value, int site) {
        return isTravelled() && redirect(Integer.valueOf(value), site) instanceof Integer other ? other : value;
    }

    public static long redirect(long value, int site) {
        return isTravelled() && redirect(Long.valueOf(value), site) instanceof Long other ? other : value;
    }

    public static float redirect(float value, int site) {
        return isTravelled() && redirect(Float.valueOf(value), site) instanceof Float other ? other : value;
    }

    public static double redirect(double value, int site) {
        return isTravelled() && redirect(Double.valueOf(value), site) instanceof Double other ? other : value;
    }
}
