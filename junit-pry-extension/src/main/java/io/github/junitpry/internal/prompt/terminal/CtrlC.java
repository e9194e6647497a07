package io.github.junitpry.internal.prompt.terminal;

import org.jline.utils.Signals;

/** Handles Ctrl-C, which would otherwise end the JVM. */
public final class CtrlC {
    private CtrlC() {}

    /** Returns what gives it back. */
    public static Runnable divertTo(Runnable action) {
        Object former = Signals.register("INT", action);
        return () -> {
            if (former != null) {
                Signals.unregister("INT", former);
            }
        };
    }
}
