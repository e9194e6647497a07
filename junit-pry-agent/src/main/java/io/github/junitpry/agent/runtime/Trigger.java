package io.github.junitpry.agent.runtime;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Probe;
import org.jspecify.annotations.Nullable;

/** A subscription to some probes, on any thread: a breakpoint, a trace, or the start of a test. */
public interface Trigger {
    boolean coversClass(String className);

    /** Asked once for each probe of a covered class, possibly while that class loads. */
    boolean covers(Probe probe);

    /**
     * Called as a covered probe fires.
     *
     * @param payload the value being returned or the exception being thrown
     */
    boolean stopsAt(Probe probe, Frame frame, @Nullable Object payload);

    /** Whether it never stops a thread, and is also told of the calls that an input makes. */
    default boolean followsInputs() {
        return false;
    }
}
