package io.github.junitpry.internal.junit.run;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.breakpoint.CodePlace;
import io.github.junitpry.internal.debug.breakpoint.PlaceBreakpoint;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one-shot breakpoint of {@code @PryIt}, for one invocation. It has no number. */
final class FirstStop extends PlaceBreakpoint {
    private final RunningTest test;
    private final String condition;
    private final RunningTests tests;
    private final InstrumentedRun instrumented;

    FirstStop(RunningTest test, CodePlace place, String condition, RunningTests tests, InstrumentedRun instrumented) {
        super(place, instrumented.agent(), instrumented.debuggee().sources());
        this.test = test;
        this.condition = condition;
        this.tests = tests;
        this.instrumented = instrumented;
    }

    @Override
    public boolean stopsAt(Probe probe, Frame frame, @Nullable Object payload) {
        if (!isOurInvocation(frame) || !test.claim(this)) {
            return false;
        }
        instrumented.agent().debugger().remove(this);
        if (test.instances().isEmpty() && !frame.location().type().isAnonymousClass()) {
            test.setInstances(Stream.ofNullable(frame.self()).toList());
        }
        instrumented.stops().adopt(test);
        return condition.isBlank() || instrumented.clock().whileStopped(() -> holds(probe, frame));
    }

    /** Invocations may run in parallel, and a timeout may move the body to a thread of its own. */
    private boolean isOurInvocation(Frame frame) {
        RunningTest ofThread = tests.startedBy(Thread.currentThread());
        return ofThread != null
                ? ofThread == test
                : test.instances().isEmpty()
                        || frame.self() == null
                        || frame.location().type().isAnonymousClass()
                        || test.instances().stream().anyMatch(instance -> instance == frame.self());
    }

    private boolean holds(Probe probe, Frame frame) {
        try {
            return instrumented
                    .condition(condition, List.of(frame), frame.location().type())
                    .holdsAt(probe, frame);
        } catch (UserException userError) {
            instrumented.stops().reportAtStop("in when: " + userError.getMessage());
            return true;
        }
    }
}
