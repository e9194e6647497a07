package io.github.junitpry.agent.frame;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.frame.Frame.Slots;
import io.github.junitpry.agent.frame.LiveStack.RawSlots;
import io.github.junitpry.agent.instrument.ClassFiles;
import io.github.junitpry.agent.instrument.ProjectCode;
import io.github.junitpry.agent.probe.Bridge;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.agent.probe.ProbedMethod;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
        return stack.walker(true).walk(frames -> below(entry, frames).toList()).stream()
                .map(this::read)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    public int depthBelow(Class<?> entry) {
        return stack.walker(false).walk(frames -> (int) below(entry, frames).count());
    }

    private static Stream<StackFrame> below(Class<?> entry, Stream<StackFrame> frames) {
        return frames.dropWhile(frame -> frame.getDeclaringClass() != entry).skip(1);
    }

    private Frame read(StackFrame frame) {
        Class<?> type = frame.getDeclaringClass();
        Frame probed = table.methodsOf(type.getName()).isEmpty() ? null : readProbed(frame, stack.slotsOf(frame));
        if (probed != null) {
            return probed;
        }
        Location reported = new Location(
                type, frame.getMethodName(), descriptorOf(frame), frame.getFileName(), frame.getLineNumber());
        Location location =
                reported.line() == -1 && !table.methodsOf(type.getName()).isEmpty()
                        ? UnprobedLocals.locate(reported, frame.getByteCodeIndex())
                        : reported;
        // A bridge or accessor in a project class has no probes either, and is not the user's code.
        boolean isProject = project.contains(type) && !isGenerated(location);
        return new Frame(
                location,
                isProject,
                null,
                0,
                () -> UnprobedLocals.read(location, frame.getByteCodeIndex(), stack.slotsOf(frame)));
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
            Integer id = raw.intAt(slot + 1);
            Probe probe = epoch == null || id == null || epoch < Bridge.FIRST_EPOCH ? null : table.find(id);
            if (epoch == null || probe == null) {
                continue;
            }
            ProbedMethod.Info method = probe.method().info();
            int shift = slot - method.epochSlot();
            if (shift >= 0
                    && method.className().equals(frame.getClassName())
                    && method.name().equals(frame.getMethodName())) {
                Object[] values = probe.variables().stream()
                        .map(variable -> raw.valueAt(variable.slot() + shift, variable.descriptor()))
                        .toArray();
                Slots slots = new Slots(probe.variables(), values, method.namesLocals());
                Location location = Location.of(frame.getDeclaringClass(), probe);
                return new Frame(location, probe.method().isProject(), probe, epoch, () -> slots);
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
