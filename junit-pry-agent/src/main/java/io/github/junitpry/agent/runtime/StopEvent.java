package io.github.junitpry.agent.runtime;

import io.github.junitpry.agent.frame.Frame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A thread that has stopped.
 *
 * @param frames innermost first
 * @param triggers those that asked for the stop; none when a step ended
 * @param exception the one that is being thrown, if that is why
 */
public record StopEvent(
        List<Frame> frames,
        List<Trigger> triggers,
        @Nullable Throwable exception) {}
