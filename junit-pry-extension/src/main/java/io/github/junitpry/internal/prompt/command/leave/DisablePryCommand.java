package io.github.junitpry.internal.prompt.command.leave;

import io.github.junitpry.internal.debug.stop.Control;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.Manual;

/** Ends all stopping for this JVM. */
public record DisablePryCommand(Control control) implements Command {
    public static final Manual MANUAL =
            new Manual(Manual.Group.LEAVE, "disable-pry", "Continue, and never stop again in this run.");

    @Override
    public void run(Arguments arguments) {
        control.disable();
    }
}
