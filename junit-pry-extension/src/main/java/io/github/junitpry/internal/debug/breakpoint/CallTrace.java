package io.github.junitpry.internal.debug.breakpoint;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.internal.base.text.Mistake;
import io.github.junitpry.internal.debug.value.ValueNode;
import io.github.junitpry.internal.debug.value.Values;
import io.github.junitpry.internal.project.source.Sources;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reports a method's calls and returns, and never stops. */
public final class CallTrace extends PlaceBreakpoint {
    /** Hears of each on its own thread. */
    public interface Listener {
        void called(String method, Frame frame);

        /** {@code value} is null for a void method. */
        void returned(String method, @Nullable ValueNode value);

        void threw(String method, int line, ValueNode exception);
    }

    private final Values values;
    private final Listener listener;

    public CallTrace(CodePlace place, Agent agent, Sources sources, Values values, Listener listener) {
        super(place, agent, sources);
        this.values = values;
        this.listener = listener;
    }

    @Override
    public String label() {
        return "trace " + super.label();
    }

    @Override
    public List<Frame> expectedFrames() {
        throw new Mistake("a trace takes no condition. Use break " + super.label() + " if COND.");
    }

    @Override
    public boolean covers(Probe probe) {
        return (probe.has(Probe.Role.ENTRY) || probe.has(Probe.Role.RETURN) || probe.has(Probe.Role.THROW))
                && super.covers(probe.method().probes().get(0));
    }

    @Override
    public boolean stopsAt(Probe probe, Frame frame, @Nullable Object payload) {
        String result = frame.location().returnDescriptor();
        if (probe.has(Probe.Role.ENTRY) && isHit(probe, frame)) {
            listener.called(super.label(), frame);
        } else if (probe.has(Probe.Role.THROW)) {
            listener.threw(super.label(), frame.location().line(), values.inPassing(payload));
        } else {
            listener.returned(
                    super.label(), result.equals("V") ? null : values.inPassing(Frame.fromSlot(payload, result)));
        }
        return false;
    }
}
