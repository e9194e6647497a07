package io.github.junitpry.agent.install;

import java.lang.instrument.Instrumentation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entry point of {@code -javaagent}. Classes get their probes as they load, so even {@code main} has them. */
public final class Premain {
    /** Under these, the extension asks for probes in good time, and only if a stop is due. */
    private static final List<String> TEST_RUNNERS =
            List.of("surefirebooter", "surefire.booter", "org.junit.platform.console", "junitpry.internal.cli");

    private Premain() {}

    public static void premain(@Nullable String arguments, Instrumentation instrumentation) {
        InstrumentationHolder.instrumentation = instrumentation;
        try {
            if (!isTestRunner()) {
                Agent.install();
            }
        } catch (AgentUnavailableException e) {
            // An exception here would abort the JVM. The first stop tries again, and reports it.
        }
    }

    private static boolean isTestRunner() {
        for (String runner : TEST_RUNNERS) {
            if (System.getProperty("sun.java.command", "").contains(runner)) {
                return true;
            }
        }
        return false;
    }
}
