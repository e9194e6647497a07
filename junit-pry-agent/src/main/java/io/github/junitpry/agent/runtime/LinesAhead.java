package io.github.junitpry.agent.runtime;

import io.github.junitpry.agent.probe.Probe;
import java.util.List;

/** Checks whether a method has a line left to stop on. */
final class LinesAhead {
    private LinesAhead() {}

    /** False when the method may return from this line, as a one-line lambda does, before any other line begins. */
    static boolean follow(Probe probe) {
        List<Probe> all = probe.method().probes();
        for (Probe later : all.subList(all.indexOf(probe) + 1, all.size())) {
            if (later.has(Probe.Role.RETURN)) {
                return false;
            }
            if (later.has(Probe.Role.STEP) && later.line() != probe.line()) {
                return true;
            }
        }
        return false;
    }
}
