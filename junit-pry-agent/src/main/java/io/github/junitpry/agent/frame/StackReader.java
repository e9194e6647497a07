package io.github.junitpry.agent.frame;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.frame.Frame.Slots;
import io.github.junitpry.agent.frame.LiveStack.RawSlots;
import io.github.junitpry.agent.instrument.ProjectCode;
import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.agent.probe.Bridge;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.agent.probe.ProbedMethod;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Reads the current thread's frames. */
public final class StackReader {
    private final LiveStack stack;
    private final ProbeTable table;
    private final ProjectCode project;

    public StackReader(Access access, ProbeTable table, ProjectCode project) {
        this.stack = new LiveStack(access);
        this.table = table;
        this.project = project;
    }

    /** The frames that called the latest frame of {@code entry}, innermost first. */
    public List<Frame> framesBelow(Class<?> entry) {
        List<StackFrame> all = walk(false, entry, Integer.MAX_VALUE);
        // A frame's slots take ten times as long as the rest of it, and most frames are the test framework's.
        int needed = all.size();
        while (needed > 1 && !hasProbes(all.get(needed - 1))) {
            needed--;
        }
        List<Frame> frames = new ArrayList<>();
        for (StackFrame frame : walk(true, entry, needed)) {
            RawSlots slots = stack.slotsOf(frame);
            Frame probed = hasProbes(frame) ? readProbed(frame, slots) : null;
            frames.add(probed != null ? probed : readUnprobed(frame, () -> slots));
        }
        for (StackFrame frame : all.subList(needed, all.size())) {
            frames.add(readUnprobed(frame, stack.slotsLater(frame, all.size() - frames.size())));
        }
        return frames;
    }

    public @Nullable Object innermostInstanceOf(String className) {
        return stack.walker(true).walk(frames -> {
            for (Iterator<StackFrame> each = frames.iterator(); each.hasNext(); ) {
                StackFrame frame = each.next();
                Object first = frame.getClassName().equals(className)
                        ? stack.slotsOf(frame).valueAt(0, "Ljava/lang/Object;")
                        : null;
                // Compiled code may have dropped it. The same object's caller still has it.
                if (frame.getDeclaringClass().isInstance(first) && !Frame.isUnknown(first)) {
                    return first;
                }
            }
            return null;
        });
    }

    /** The values of a probe's variables in the frame that called {@code entry}, for a probe that hands over none. */
    public @Nullable Object[] localsBelow(Class<?> entry, Probe probe) {
        RawSlots raw = stack.slotsOf(walk(true, entry, 1).get(0));
        int slot = raw.slots().size() - 2;
        while (slot >= 0 && !isEpochOf(probe.method(), raw, slot)) {
            slot--;
        }
        return valuesOf(
                probe,
                slot < 0 ? RawSlots.NONE : raw,
                Math.max(0, slot - probe.method().info().epochSlot()));
    }

    private boolean isEpochOf(ProbedMethod method, RawSlots raw, int slot) {
        Probe line = probeAfterEpoch(raw, slot);
        return line != null && line.method() == method;
    }

    /** Null unless this slot holds an epoch, and the next a probe's id. */
    private @Nullable Probe probeAfterEpoch(RawSlots raw, int slot) {
        Integer epoch = raw.intAt(slot);
        Integer id = raw.intAt(slot + 1);
        return epoch == null || id == null || epoch < Bridge.FIRST_EPOCH ? null : table.find(id);
    }

    private static @Nullable Object[] valuesOf(Probe probe, RawSlots raw, int shift) {
        return probe.variables().stream()
                .map(variable -> raw.valueAt(variable.slot() + shift, variable.descriptor()))
                .toArray();
    }

    public int depthBelow(Class<?> entry) {
        return walk(false, entry, Integer.MAX_VALUE).size();
    }

    private List<StackFrame> walk(boolean withLocals, Class<?> entry, int limit) {
        return stack.walker(withLocals).walk(frames -> {
            List<StackFrame> found = new ArrayList<>();
            boolean isBelow = false;
            for (Iterator<StackFrame> each = frames.iterator(); found.size() < limit && each.hasNext(); ) {
                StackFrame frame = each.next();
                if (isBelow) {
                    found.add(frame);
                }
                isBelow |= frame.getDeclaringClass() == entry;
            }
            return found;
        });
    }

    private boolean hasProbes(StackFrame frame) {
        return !table.methodsOf(frame.getClassName()).isEmpty();
    }

    private Frame readUnprobed(StackFrame frame, Supplier<RawSlots> slots) {
        Location inProject = project.contains(frame.getDeclaringClass()) ? locate(frame) : null;
        // A bridge or accessor in a project class has no probes either, and is not the user's code.
        boolean isProject = inProject != null && !isGenerated(inProject);
        return new Frame(
                () -> inProject != null ? inProject : locate(frame),
                isProject,
                null,
                0,
                at -> UnprobedLocals.read(at, frame.getByteCodeIndex(), slots.get()));
    }

    private Location locate(StackFrame frame) {
        Location reported = new Location(
                frame.getDeclaringClass(),
                frame.getMethodName(),
                descriptorOf(frame),
                frame.getFileName(),
                frame.getLineNumber());
        return reported.line() == -1 && hasProbes(frame)
                ? UnprobedLocals.locate(reported, frame.getByteCodeIndex())
                : reported;
    }

    private static boolean isGenerated(Location location) {
        ClassNode type = ClassFiles.parse(
                location.type().getClassLoader(), location.type().getName(), ClassReader.SKIP_CODE);
        MethodNode method = type == null ? null : ClassFiles.method(type, location.methodName(), location.descriptor());
        return method != null && (method.access & Opcodes.ACC_SYNTHETIC) != 0 && !location.isLambda();
    }

    /** Searches for the two slots that probes add: an agent that ran after ours may have moved every slot up. */
    private @Nullable Frame readProbed(StackFrame frame, RawSlots raw) {
        for (int slot = raw.slots().size() - 2; slot >= 0; slot--) {
            Integer epoch = raw.intAt(slot);
            Probe probe = probeAfterEpoch(raw, slot);
            if (epoch == null || probe == null) {
                continue;
            }
            ProbedMethod.Info method = probe.method().info();
            int shift = slot - method.epochSlot();
            if (shift >= 0
                    && method.className().equals(frame.getClassName())
                    && method.name().equals(frame.getMethodName())) {
                Slots slots = new Slots(probe.variables(), valuesOf(probe, raw, shift), method.namesLocals());
                Location location = Location.of(frame.getDeclaringClass(), probe);
                Probe steppable = probe.method().purpose().stopsAtLines() ? probe : null;
                return new Frame(() -> location, probe.method().isProject(), steppable, epoch, at -> slots);
            }
        }
        return null;
    }

    private static String descriptorOf(StackFrame frame) {
        try {
            return frame.getDescriptor();
        } catch (LinkageError | RuntimeException parameterTypeIsMissing) {
            return "";
        }
    }
}
