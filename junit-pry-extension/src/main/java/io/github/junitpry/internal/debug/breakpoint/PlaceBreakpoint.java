package io.github.junitpry.internal.debug.breakpoint;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.internal.project.source.Diffs;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.project.source.Sources;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Stops at a line, or on entering a method. */
public class PlaceBreakpoint extends Breakpoint {
    private final Agent agent;
    private final @Nullable SourceFile file;
    private volatile CodePlace place;
    private String text;

    public PlaceBreakpoint(CodePlace place, Agent agent, Sources sources) {
        this.place = place;
        this.agent = agent;
        this.file =
                place.line() == 0 ? null : sources.of(place.classes().get(0)).orElse(null);
        this.text = file == null ? "" : file.content().text();
    }

    /** Moves with its line, for the code that is loaded from now on. */
    void follow(Map<Path, String> edited) {
        String now = file == null ? null : edited.get(file.path());
        if (now != null) {
            place = place.onLine(Diffs.movedLine(place.line(), text, now));
            text = now;
        }
    }

    @Override
    public String label() {
        return place.label();
    }

    @Override
    public List<Frame> expectedFrames() {
        return place.frames(agent);
    }

    @Override
    public boolean coversClass(String className) {
        return place.isIn(className);
    }

    @Override
    public boolean covers(Probe probe) {
        return place.matches().test(probe);
    }

    @Override
    public boolean stopsAt(Probe probe, Frame frame, @Nullable Object payload) {
        return isHit(probe, frame);
    }
}
