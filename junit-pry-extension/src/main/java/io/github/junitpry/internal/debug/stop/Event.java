package io.github.junitpry.internal.debug.stop;

import io.github.junitpry.internal.debug.breakpoint.Watchpoint;
import io.github.junitpry.internal.debug.value.ValueNode;
import org.jspecify.annotations.Nullable;

/** The reason why a thread stopped, or something that happened while it ran. */
public sealed interface Event {
    /** {@code breakpoint} is as a list of them has it. */
    record Hit(int number, String breakpoint) implements Event {}

    record Thrown(Throwable exception) implements Event {}

    record Failed(String test, Throwable failure) implements Event {}

    /** The frame of a {@code finish} has returned. {@code value} is null for a void method. */
    record Returned(@Nullable ValueNode value) implements Event {}

    record Writing(Watchpoint.Write write) implements Event {}

    record Paused() implements Event {}

    record Notice(String text) implements Event {}

    /** Something that the user wrote, such as a condition, has gone wrong. */
    record Problem(String text) implements Event {}

    /** The build's own output has this already. */
    record Logged(String text) implements Event {}
}
