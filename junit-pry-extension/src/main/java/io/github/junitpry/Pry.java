package io.github.junitpry;

import io.github.junitpry.internal.extend.HookRegistry;
import io.github.junitpry.internal.extend.UserCommands;
import io.github.junitpry.internal.run.Run;

/** Stops from code, and extends the prompt. Safe to use from any thread. */
public final class Pry {
    private Pry() {}

    /**
     * Stops at the next line of the calling method. On CI, or when junit-pry is switched off, it returns at once.
     *
     * <p>Under JUnit, or with {@code -javaagent}, locals can be assigned and stepping works. Elsewhere the calling
     * method is already running without probes, so its locals are read-only.
     */
    public static void here() {
        Run.current().stopInCallerOf(Pry.class);
    }

    /** The hooks of this JVM. */
    public static Hooks hooks() {
        return HookRegistry.SHARED;
    }

    /** The commands that users added in this JVM. */
    public static Commands commands() {
        return UserCommands.SHARED;
    }
}
