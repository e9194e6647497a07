package io.github.junitpry.internal.debug;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.debug.stop.NextAttempt;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.debug.stop.Retries;
import io.github.junitpry.internal.debug.stop.RunControl;
import io.github.junitpry.internal.debug.stop.TestMemory;
import java.util.List;

/** Stands in for a stop, on any thread, so that the code of a step can be run while nothing moves. */
public final class Understudy implements RunControl {
    private final Debuggee debuggee;
    private final Position.Place place;
    private final Class<?> home;
    private final TestMemory memory;

    /** {@code frame} has to be one with probes: its slots are read already, where another's are read by its own thread. */
    Understudy(Debuggee debuggee, Frame frame, Class<?> home) {
        this.debuggee = debuggee;
        this.place = new Position.Place("", List.of(frame), 0, null, null);
        this.home = home;
        this.memory = new TestMemory(debuggee.agent(), 1, List.of());
    }

    public Stop nextStop() {
        debuggee.agent().debugger().framesBelow(Understudy.class);
        return new Stop(debuggee, memory, this, place, home, List.of());
    }

    @Override
    public void checkCanStep() {}

    @Override
    public Retries retries() {
        throw new UnsupportedOperationException();
    }

    @Override
    public Resume tryAgain(NextAttempt wishes) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Throwable abortRun() {
        throw new UnsupportedOperationException();
    }
}
