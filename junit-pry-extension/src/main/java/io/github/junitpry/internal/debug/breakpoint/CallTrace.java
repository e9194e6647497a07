package io.github.junitpry.internal.debug.breakpoint;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.value.ValueNode;
import io.github.junitpry.internal.debug.value.Values;
import io.github.junitpry.internal.project.source.Sources;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reports a method's calls and returns, and never stops. */
public final class CallTrace extends PlaceBreakpoint {
    /** {@code depth} is the number of traced calls that it is inside. */
    public record Level(String method, int depth) {}

    /** Receives each call and return on the thread that makes it. */
    public interface Listener {
        void called(Level call, Frame frame);

        /** {@code value} is null for a void method. */
        void returned(Level call, @Nullable ValueNode value);

        void threw(Level call, int line, ValueNode exception);
    }

    private final Values values;
    private final Breakpoints all;
    private final ProbeTable probes;
    private final Listener listener;

    public CallTrace(CodePlace place, Agent agent, Sources sources, Values values, Breakpoints all, Listener listener) {
        super(place, agent, sources);
        this.values = values;
        this.all = all;
        this.probes = agent.probes();
        this.listener = listener;
    }

    @Override
    public String label() {
        return "trace " + super.label();
    }

    @Override
    public List<Frame> expectedFrames() {
        throw new UserException("a trace takes no condition. Use break " + super.label() + " if COND.");
    }

    @Override
    public boolean covers(Probe probe) {
        return (probe.has(Probe.Role.ENTRY) || probe.has(Probe.Role.RETURN) || probe.has(Probe.Role.THROW))
                && super.covers(probe.method().probes().get(0));
    }

    @Override
    public boolean stopsAt(Probe probe, Frame frame, @Nullable Object payload) {
        String result = frame.location().returnDescriptor();
        Level call = new Level(super.label(), depth());
        if (probe.has(Probe.Role.ENTRY) && isHit(probe, frame)) {
            listener.called(call, frame);
        } else if (probe.has(Probe.Role.THROW)) {
            listener.threw(call, frame.location().line(), values.inPassing(payload));
        } else {
            listener.returned(call, result.equals("V") ? null : values.inPassing(Frame.fromSlot(payload, result)));
        }
        return false;
    }

    @Override
    public boolean followsInputs() {
        return true;
    }

    /** From the stack, because no probe says whether an exception leaves its method. */
    private int depth() {
        List<CallTrace> traces = all.traces();
        long calls = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.filter(frame -> traces.stream().anyMatch(trace -> trace.isOf(frame)))
                        .count());
        return (int) Math.max(0, calls - 1);
    }

    private boolean isOf(StackWalker.StackFrame frame) {
        return coversClass(frame.getClassName())
                && probes.methodsOf(frame.getClassName()).stream()
                        .anyMatch(method -> method.info().name().equals(frame.getMethodName())
                                && covers(method.probes().get(0))
                                && method.info().descriptor().equals(frame.getDescriptor()));
    }
}
