package io.github.junitpry.agent.runtime;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.Probe.Role;
import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.agent.probe.ProbedMethod;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A step in progress on one thread. An epoch number distinguishes frames that began before the step from later calls,
 * so a recursive call costs nothing, and the stack is walked only to distinguish older frames of one method.
 */
final class ActiveStep {
    /** A frame of the stop where the step began. */
    private record Origin(int index, int depth, Probe probe) {}

    private final Resume command;
    private final int epoch;
    private final Map<ProbedMethod, List<Origin>> origins = new HashMap<>();
    private volatile boolean pausing;
    private boolean hasReturned;
    private final @Nullable Coroutine coroutine;
    private final boolean entersAnInput;

    /** With no frames, it is a step into whatever an input calls. */
    ActiveStep(Resume command, List<Frame> frames, int epoch) {
        this.command = command;
        this.epoch = epoch;
        this.entersAnInput = frames.isEmpty();
        this.coroutine =
                command instanceof Resume.Raise || entersAnInput ? null : Coroutine.of(frames, selectedFrame());
        for (int index = 0; index < frames.size(); index++) {
            Probe probe = frames.get(index).probe();
            // A library frame takes part only where the user stands, and where it called that frame.
            if (probe != null && (probe.method().isProject() || isUnbrokenLibraryRun(frames, index))) {
                origins.computeIfAbsent(probe.method(), method -> new ArrayList<>())
                        .add(new Origin(index, frames.size() - index, probe));
            }
        }
    }

    private boolean isUnbrokenLibraryRun(List<Frame> frames, int index) {
        return frames.subList(Math.min(selectedFrame(), index), index).stream().noneMatch(Frame::isProject);
    }

    void arm(ProbeSwitches guards, ProbeTable table) {
        if (command instanceof Resume.Step) {
            guards.armEverything(this);
            return;
        }
        List<Probe> probes = new ArrayList<>();
        origins.forEach((method, frames) -> method.probes().stream()
                .filter(probe -> frames.stream().anyMatch(origin -> concerns(probe, origin)))
                .forEach(probes::add));
        guards.arm(this, probes, epoch);
        if (coroutine != null) {
            guards.arm(this, Coroutine.linesIn(table), ProbeSwitches.ALL_FRAMES);
        }
    }

    boolean followsACoroutine() {
        return coroutine != null;
    }

    /** Whether the step ends at this line of its coroutine, in a frame that has resumed it. */
    boolean endsInResumed(Probe probe, Frame frame) {
        if (coroutine == null || frame.epoch() < epoch || !probe.has(Role.STEP)) {
            return false;
        }
        Probe from = coroutine.lineOf(frame);
        if (from == null) {
            return (command instanceof Resume.Step && coroutine.waitsFor(frame))
                    || (coroutine.isCalledBy(frame)
                            && (command instanceof Resume.Step
                                    || probe.inlining().markers().isEmpty()));
        }
        return concerns(probe, new Origin(coroutine.frameIndex(), 0, from));
    }

    /** Ends the step at the next project line, wherever that is. */
    void pause(ProbeSwitches guards) {
        pausing = true;
        guards.armEverything(this);
    }

    /** Once the frame of a {@code finish} has returned, the step also ends before any further call of the project's. */
    void frameReturned(ProbeSwitches guards) {
        hasReturned = true;
        guards.armEverything(this);
    }

    boolean isBeforeFurtherCall(Frame reached) {
        return hasReturned && !pausing && reached.epoch() >= epoch;
    }

    /** The index of the innermost frame that the step began in, or -1. */
    int firstOlderFrame(List<Frame> frames) {
        for (int index = 0; index < frames.size(); index++) {
            Probe probe = frames.get(index).probe();
            if (probe != null && frames.get(index).epoch() < epoch && origins.containsKey(probe.method())) {
                return index;
            }
        }
        return -1;
    }

    /** Whether the step ends at a line probe or, at a return probe, whether the finished frame is the one returning. */
    boolean reaches(Probe probe, int frameEpoch, IntSupplier depth) {
        boolean isLine = probe.has(Role.STEP);
        if (pausing && isLine && probe.method().isProject()) {
            return true;
        }
        if (frameEpoch >= epoch && hasReturned) {
            return isLine && probe.method().isProject() && !probe.has(Role.ACCESSOR);
        }
        if (frameEpoch >= epoch) {
            return isLine
                    && command instanceof Resume.Step step
                    && (probe.method().isProject() || step.intoLibraries());
        }
        List<Origin> candidates = origins.getOrDefault(probe.method(), List.of());
        if (candidates.size() == 1) {
            return concerns(probe, candidates.get(0));
        }
        if (candidates.stream().noneMatch(origin -> concerns(probe, origin))) {
            return false;
        }
        int actual = depth.getAsInt();
        return candidates.stream().anyMatch(origin -> origin.depth() == actual && concerns(probe, origin));
    }

    private boolean concerns(Probe probe, Origin origin) {
        if (command instanceof Resume.Raise) {
            return probe.has(Role.CAUGHT);
        }
        boolean selected = origin.index() == selectedFrame();
        if (selected && command instanceof Resume.Finish) {
            return probe.has(Role.RETURN);
        }
        if (selected && command instanceof Resume.Until until) {
            return probe.has(Role.BREAK) && probe.line() == until.line();
        }
        return origin.index() >= selectedFrame()
                && probe.has(Role.STEP)
                && (probe.line() != origin.probe().line()
                        || !probe.sourceClass().equals(origin.probe().sourceClass()))
                && (command instanceof Resume.Step
                        || origin.probe()
                                .inlining()
                                .markers()
                                .containsAll(probe.inlining().markers()));
    }

    /** Whether none of the frames that the step began in is left: it has stepped off the end. */
    boolean hasOutlived(List<Frame> frames) {
        return !pausing && !entersAnInput && firstOlderFrame(frames) < 0;
    }

    Resume command() {
        return command;
    }

    private int selectedFrame() {
        if (command instanceof Resume.Next next) {
            return next.frame();
        }
        if (command instanceof Resume.Until until) {
            return until.frame();
        }
        return command instanceof Resume.Finish finish ? finish.frame() : 0;
    }
}
