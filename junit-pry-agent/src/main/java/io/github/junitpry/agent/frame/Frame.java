package io.github.junitpry.agent.frame;

import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One stack frame of a stopped thread. Locals that are assigned here take effect when the method resumes. */
public final class Frame {
    /** Stands for a value that the JIT did not keep. */
    public static final Object UNKNOWN = new Object();

    /** Stands for a value of a recorded frame that has not been assigned. */
    private static final Object AS_RECORDED = new Object();

    private final Supplier<Location> place;
    private final boolean project;
    private final @Nullable Probe probe;
    private final int epoch;
    private final Function<Location, Slots> source;
    private @Nullable Slots slots;
    private @Nullable Location location;
    private @Nullable IntFunction<@Nullable Object> recorded;

    /** A frame's variables, and their values in the JVM's form: an {@code Integer} for each of the small primitives. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Slots(List<Variable> variables, @Nullable Object[] values, boolean named) {}

    Frame(
            Supplier<Location> place,
            boolean project,
            @Nullable Probe probe,
            int epoch,
            Function<Location, Slots> source) {
        this.place = place;
        this.project = project;
        this.probe = probe;
        this.epoch = epoch;
        this.source = source;
    }

    /** The frame that a probe handed over. {@code line} is the last line probe that it passed. */
    public static Frame at(Class<?> type, Probe probe, Probe line, int epoch, @Nullable Object[] values) {
        Slots slots = new Slots(probe.variables(), values, probe.method().info().namesLocals());
        return new Frame(() -> Location.of(type, line), probe.method().isProject(), line, epoch, at -> slots);
    }

    /** A frame that no thread runs, such as one that an exception has left. {@code values} are in the JVM's form. */
    public static Frame detached(
            Location location, List<Variable> variables, @Nullable Object[] values, boolean named) {
        Slots slots = new Slots(variables, values, named);
        return new Frame(() -> location, true, null, 0, at -> slots);
    }

    /** A frame of the past. {@code values} gives each variable's in the JVM's form, when it is asked for. */
    public static Frame recorded(Class<?> type, Probe line, IntFunction<@Nullable Object> values) {
        Frame frame = at(type, line, line, 0, new Object[line.variables().size()]);
        frame.recorded = values;
        frame.forgetAssignments();
        return frame;
    }

    public boolean isRecorded() {
        return recorded != null;
    }

    /** Puts a recorded frame back as it was. */
    public void forgetAssignments() {
        Arrays.fill(slots().values(), AS_RECORDED);
    }

    private @Nullable Object slotValue(int index) {
        Object held = slots().values()[index];
        return held == AS_RECORDED && recorded != null ? recorded.apply(index) : held;
    }

    /** The shape of a frame at a probe, with no values: enough to compile against. */
    public static Frame expectedAt(Class<?> type, Probe probe) {
        Object[] values = new Object[probe.variables().size()];
        Arrays.fill(values, UNKNOWN);
        return at(type, probe, probe, 0, values);
    }

    /** The same frame with other values, which are in the JVM's form. */
    public Frame withValues(@Nullable Object[] values) {
        Slots other = new Slots(variables(), values, namesLocals());
        return new Frame(place, project, probe, epoch, at -> other);
    }

    public Location location() {
        Location known = location;
        if (known == null) {
            known = place.get();
            location = known;
        }
        return known;
    }

    public boolean isProject() {
        return project;
    }

    /** The last line probe that the frame passed; null if it runs without probes and so cannot be stepped. */
    public @Nullable Probe probe() {
        return probe;
    }

    /** The epoch in which the frame began. */
    public int epoch() {
        return epoch;
    }

    /** False when the class was compiled without the names of its locals. */
    public boolean namesLocals() {
        return slots().named();
    }

    /** The variables in scope, {@code this} included. */
    public List<Variable> variables() {
        return slots().variables();
    }

    public @Nullable Object self() {
        return !variables().isEmpty() && variables().get(0).isThis() && isKnown(0) ? get(0) : null;
    }

    public boolean isKnown(int index) {
        return !isUnknown(slotValue(index));
    }

    public static boolean isUnknown(@Nullable Object slotValue) {
        return slotValue == UNKNOWN;
    }

    public @Nullable Object get(int index) {
        Variable variable = variables().get(index);
        if (!isKnown(index)) {
            throw new IllegalStateException("the JIT compiler did not keep the value of " + variable.name());
        }
        return fromSlot(slotValue(index), variable.descriptor());
    }

    public void set(int index, @Nullable Object value) {
        Variable variable = variables().get(index);
        if (!variable.writable()) {
            throw new IllegalStateException(variable.name() + " is read-only in this frame");
        }
        slots().values()[index] = variable.descriptor().length() == 1 ? toSlot(value) : value;
    }

    public Slots slots() {
        if (slots == null) {
            slots = source.apply(location());
        }
        return slots;
    }

    /** Gives a value that the JVM holds as an int its real type. */
    public static @Nullable Object fromSlot(@Nullable Object value, String descriptor) {
        if (!(value instanceof Integer number)) {
            return value;
        }
        return switch (descriptor) {
            case "Z" -> Boolean.valueOf(number != 0);
            case "C" -> Character.valueOf((char) number.intValue());
            case "B" -> Byte.valueOf(number.byteValue());
            case "S" -> Short.valueOf(number.shortValue());
            default -> value;
        };
    }

    private static @Nullable Object toSlot(@Nullable Object value) {
        if (value instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        if (value instanceof Character letter) {
            return (int) letter;
        }
        return value instanceof Byte || value instanceof Short ? Integer.valueOf(((Number) value).intValue()) : value;
    }
}
