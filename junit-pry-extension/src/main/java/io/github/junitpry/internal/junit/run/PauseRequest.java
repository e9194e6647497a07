package io.github.junitpry.internal.junit.run;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.runtime.Trigger;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Stops the first thread that reaches a line of the project, once. */
final class PauseRequest implements Trigger {
    private final AtomicBoolean isTaken = new AtomicBoolean();

    @Override
    public boolean coversClass(String className) {
        return true;
    }

    @Override
    public boolean covers(Probe probe) {
        return probe.has(Probe.Role.STEP) && probe.method().isProject();
    }

    @Override
    public boolean stopsAt(Probe probe, Frame frame, @Nullable Object payload) {
        return !isTaken.getAndSet(true);
    }
}
