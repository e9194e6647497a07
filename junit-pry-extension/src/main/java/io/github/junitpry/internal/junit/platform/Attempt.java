package io.github.junitpry.internal.junit.platform;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.junit.engine.TestNode;
import io.github.junitpry.internal.junit.run.InstrumentedRun;
import io.github.junitpry.internal.junit.run.Run;
import java.util.ArrayList;
import java.util.List;

/** The recording of one attempt of another engine's test, and the watching of its exceptions. */
final class Attempt {
    private final Run run;
    private final InstrumentedRun instrumented;
    private final Thread thread = Thread.currentThread();
    private final List<Runnable> ends = new ArrayList<>();

    /** {@code node} is the test or its container, and {@code owner} the thread that has started the test. */
    Attempt(Run run, InstrumentedRun instrumented, TestNode node, Thread owner) {
        this.run = run;
        this.instrumented = instrumented;
        boolean stops = stopsOnFailure(run);
        JUnitFramework.guarded(run, () -> {
            ends.add(instrumented.recording().beginAttempt(owner, node.name().container(), stops, () -> false));
            if (stops || run.inspectsFailures()) {
                ends.add(instrumented.watchThrows());
            }
        });
    }

    /** The annotations are Jupiter's. */
    static boolean stopsOnFailure(Run run) {
        return run.isOn() && run.settings().is(SettingKey.ON_FAILURE, "true");
    }

    Thread thread() {
        return thread;
    }

    void end() {
        JUnitFramework.guarded(run, () -> ends.forEach(Runnable::run));
    }

    /** Ends one that no test has used, so that its lines do not count as a passing test's. */
    void drop() {
        instrumented.recording().attemptFailed();
        end();
    }
}
