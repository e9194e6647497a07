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
        Handover.instrumentation = instrumentation;
        if (TEST_RUNNERS.stream().anyMatch(System.getProperty("sun.java.command", "")::contains)) {
            Thread early = new Thread(() -> install(false), "junit-pry early start");
            early.setDaemon(true);
            early.start();
        } else {
            install(true);
        }
    }

    private static void install(boolean withProbes) {
        try {
            Agent unused = withProbes ? Agent.install() : Agent.installWithoutProbes();
        } catch (AgentUnavailableException e) {
            // An exception here would abort the JVM. The first stop tries again, and reports it.
        }
    }
}
