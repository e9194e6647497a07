package io.github.junitpry.agent.install;

import java.lang.instrument.Instrumentation;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** The entry point of {@code -javaagent}. Classes get their probes as they load, so even {@code main} has them. */
public final class Premain {
    /** Under these, the extension installs the agent in good time, and only if a stop is due. */
    private static final List<String> TEST_RUNNERS =
            List.of("surefirebooter", "surefire.booter", "org.junit.platform.console", "junitpry.internal.cli");

    private Premain() {}

    public static void premain(@Nullable String arguments, Instrumentation instrumentation) {
        Handover.instrumentation = instrumentation;
        if (TEST_RUNNERS.stream().anyMatch(System.getProperty("sun.java.command", "")::contains)) { Thread early = new Thread(() -> ServiceLoader.load(EarlyStart.class).forEach(EarlyStart::run), "junit-pry early start"); early.setDaemon(true); early.setUncaughtExceptionHandler((thread, onlyTimeIsLost) -> {}); early.start(); return; }
        try {
            Agent.install();
        } catch (AgentUnavailableException e) {
            // An exception here would abort the JVM. The first stop tries again, and reports it.
        }
    }
}
