package io.github.junitpry.internal.breakpoint;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.Probe.Role;
import io.github.junitpry.internal.console.Screen;
import io.github.junitpry.internal.session.FrameView;
import io.github.junitpry.internal.session.Workbench;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;
import io.github.junitpry.internal.value.ValuePrinter;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints a method's calls and returns, and never stops. */
public final class Trace extends Breakpoint {
    private final Spot spot;
    private final Workbench bench;
    private final Screen screen;

    public Trace(Spot spot, Workbench bench, Screen screen) {
        this.spot = spot;
        this.bench = bench;
        this.screen = screen;
    }

    @Override
    public String label() {
        return "trace " + spot.label();
    }

    @Override
    public List<Frame> expectedFrames() {
        throw new Mistake("a trace takes no condition. Use break " + spot.label() + " if COND.");
    }

    @Override
    public boolean coversClass(String className) {
        return spot.isIn(className);
    }

    @Override
    public boolean covers(Probe probe) {
        return (probe.has(Role.ENTRY) || probe.has(Role.RETURN) || probe.has(Role.THROW))
                && spot.matches().test(probe.method().probes().get(0));
    }

    @Override
    public boolean stopsAt(Probe probe, Frame frame, @Nullable Object payload) {
        Text line = Text.of(Style.NOTE, "trace: ").add(spot.label());
        String result = frame.location().returnDescriptor();
        if (probe.has(Role.ENTRY) && isHit(probe, frame)) {
            String separator = "";
            line.add("(");
            for (Map.Entry<String, @Nullable Object> argument :
                    new FrameView(List.of(frame), 0).locals().entrySet()) {
                line.add(separator + argument.getKey() + "=")
                        .add(bench.glance(argument.getValue(), ValuePrinter.BRIEF));
                separator = ", ";
            }
            line.add(")");
        } else if (payload instanceof Throwable exception && probe.has(Role.THROW)) {
            line.add(" line " + frame.location().line() + " threw ").add(bench.glance(exception, ValuePrinter.FULL));
        } else {
            line.add(" returned")
                    .add(
                            result.equals("V")
                                    ? new Text()
                                    : Text.of(" ")
                                            .add(bench.glance(Frame.fromSlot(payload, result), ValuePrinter.BRIEF)));
        }
        screen.line(line);
        return false;
    }
}
