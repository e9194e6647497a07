package io.github.junitpry.agent.runtime;

import io.github.junitpry.agent.frame.Frame;
import java.util.List;

/**
 * A thread that has stopped.
 *
 * @param frames innermost first
 * @param triggers those that asked for the stop; none when a step ended
 */
public record Stop(List<Frame> frames, List<Trigger> triggers) {}
