package io.github.junitpry.internal.breakpoint;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.probe.Probe;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stops at a line, or on entering a method. */
public final class SpotBreakpoint extends Breakpoint {
    private final Spot spot;
    private final Agent agent;

    public SpotBreakpoint(Spot spot, Agent agent) {
        this.spot = spot;
        this.agent = agent;
    }

    @Override
    public String label() {
        return spot.label();
    }

    @Override
    public List<Frame> expectedFrames() {
        return spot.frames(agent);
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
        return isHit(probe, frame);
    }
}
