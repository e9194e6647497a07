package io.github.junitpry.internal.run;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.runtime.Trigger;
import io.github.junitpry.internal.breakpoint.Spot;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one-shot stop of {@code @PryIt}, for one invocation. */
final class FirstStop implements Trigger {
    private final RunningTest test;
    private final Spot spot;
    private final String condition;
    private final RunningTests tests;
    private final Debugging debugging;

    FirstStop(RunningTest test, Spot spot, String condition, RunningTests tests, Debugging debugging) {
        this.test = test;
        this.spot = spot;
        this.condition = condition;
        this.tests = tests;
        this.debugging = debugging;
    }

    @Override
    public boolean coversClass(String className) {
        return spot.isIn(className);
    }

    @Override
    public boolean covers(Probe probe) {
        return spot.matches().test(probe);
    }

    @Override
    public boolean stopsAt(Probe probe, Frame frame, @Nullable Object payload) {
        if (!isOurInvocation(frame) || !test.claim(this)) {
            return false;
        }
        debugging.agent().debugger().remove(this);
        if (test.instances().isEmpty()) {
            test.setInstances(Stream.ofNullable(frame.self()).toList());
        }
        debugging.stops().adopt(test);
        return condition.isBlank() || debugging.clock().whileStopped(() -> holds(probe, frame));
    }

    /** Invocations may run in parallel, and a timeout may move the body to a thread of its own. */
    private boolean isOurInvocation(Frame frame) {
        RunningTest ofThread = tests.startedBy(Thread.currentThread());
        return ofThread != null
                ? ofThread == test
                : test.instances().isEmpty()
                        || frame.self() == null
                        || test.instances().stream().anyMatch(instance -> instance == frame.self());
    }

    private boolean holds(Probe probe, Frame frame) {
        try {
            return debugging
                    .conditions(condition, List.of(frame), frame.location().type())
                    .holdAt(probe, frame);
        } catch (Mistake mistake) {
            debugging.stops().noteAtStop(Text.of(Style.ERROR, "error: ").add("in when: " + mistake.getMessage()));
            return true;
        }
    }
}
