package io.github.junitpry.internal.breakpoint;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.internal.session.Workbench;
import io.github.junitpry.internal.source.Diffs;
import io.github.junitpry.internal.source.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Stops at a line, or on entering a method. */
public final class SpotBreakpoint extends Breakpoint {
    private final Agent agent;
    private final @Nullable SourceFile file;
    private volatile Spot spot;
    private String text;

    public SpotBreakpoint(Spot spot, Workbench bench) {
        this.spot = spot;
        this.agent = bench.agent();
        this.file = spot.line() == 0
                ? null
                : bench.sources().of(spot.classes().get(0)).orElse(null);
        this.text = file == null ? "" : file.content().text();
    }

    /** Moves with its line, for the code that is loaded from now on. */
    void follow(Map<Path, String> edited) {
        String now = file == null ? null : edited.get(file.path());
        if (now != null) {
            spot = spot.onLine(Diffs.movedLine(spot.line(), text, now));
            text = now;
        }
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
