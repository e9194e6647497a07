package io.github.junitpry.agent.install;

import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** The entry point of {@code -javaagent}. Classes get their probes as they load, so even {@code main} has them. */
public final class Premain {
    private Premain() {}

    public static void premain(@Nullable String arguments, Instrumentation instrumentation) {
        Handover.instrumentation = instrumentation;
        try {
            Agent.install();
        } catch (AgentUnavailableException e) {
            // An exception here would abort the JVM. The first stop tries again, and reports it.
        }
    }
}
