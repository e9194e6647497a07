package io.github.junitpry.agent.runtime;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.probe.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Pending assignments to callers' locals on one thread. The JVM cannot write to a frame, so each is applied at that
 * frame's next probe.
 */
final class DeferredWrites {
    private record Write(
            ProbedMethod method,
            int depth,
            int epoch,
            Variable variable,
            @Nullable Object old,
            @Nullable Object value) {}

    private final ProbeSwitches guards;
    private final List<Write> writes = new ArrayList<>();
    private final Map<Frame, @Nullable Object[]> asRead = new HashMap<>();

    DeferredWrites(ProbeSwitches guards) {
        this.guards = guards;
    }

    /** Shows the waiting writes in a stop's frames from index {@code first} on, and notes what those frames hold. */
    synchronized void show(List<Frame> frames, int first) {
        asRead.clear();
        for (int index = first; index < frames.size(); index++) {
            Frame frame = frames.get(index);
            if (frame.probe() != null) {
                asRead.put(frame, frame.slots().values().clone());
                for (Write write : writes) {
                    if (isFor(write, frame) && write.depth() == frames.size() - index) {
                        store(write, frame);
                    }
                }
            }
        }
    }

    /** Takes what was assigned since {@link #show}. */
    synchronized void collect(List<Frame> frames) {
        clear();
        for (int index = 0; index < frames.size(); index++) {
            Frame frame = frames.get(index);
            Probe probe = frame.probe();
            @Nullable Object[] before = asRead.remove(frame);
            for (int i = 0; probe != null && before != null && i < before.length; i++) {
                Object value = frame.slots().values()[i];
                if (value != before[i]) {
                    Variable variable = frame.variables().get(i);
                    writes.add(new Write(
                            probe.method(), frames.size() - index, frame.epoch(), variable, before[i], value));
                    List<Probe> lines = probe.method().probes().stream()
                            .filter(each -> each.has(Probe.Role.STEP))
                            .toList();
                    guards.arm(this, lines, ProbeSwitches.ALL_FRAMES);
                }
            }
        }
    }

    /** Carries out the writes that wait for this frame, which is at a line probe. */
    synchronized void apply(Frame frame, IntSupplier depth) {
        if (writes.isEmpty() || writes.stream().noneMatch(write -> isFor(write, frame))) {
            return;
        }
        int actual = depth.getAsInt();
        for (Write write : writes) {
            if (isFor(write, frame) && write.depth() == actual) {
                store(write, frame);
            }
        }
        writes.removeIf(write -> write.depth() >= actual);
        if (writes.isEmpty()) {
            clear();
        }
    }

    synchronized void clear() {
        writes.clear();
        guards.release(this);
    }

    private static boolean isFor(Write write, Frame frame) {
        Probe probe = frame.probe();
        return probe != null && probe.method() == write.method() && frame.epoch() == write.epoch();
    }

    /** If the rest of the caller's line assigned the variable too, that assignment came later and wins. */
    private static void store(Write write, Frame frame) {
        @Nullable Object[] values = frame.slots().values();
        for (int i = 0; i < values.length; i++) {
            Variable variable = frame.variables().get(i);
            boolean untouched = variable.descriptor().length() == 1
                    ? Objects.equals(values[i], write.old())
                    : values[i] == write.old();
            if (variable.equals(write.variable()) && (untouched || Frame.isUnknown(write.old()))) {
                values[i] = write.value();
            }
        }
    }
}
