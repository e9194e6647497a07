package io.github.junitpry.internal.prompt.command.leave;

import io.github.junitpry.internal.debug.stop.ResumeControl;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;

/** Ends all stopping for this JVM. */
public record DisablePryCommand(ResumeControl control) implements Command {
    public static final CommandSpec SPEC =
            new CommandSpec(CommandSpec.Group.LEAVE, "disable-pry", "Continue, and never stop again in this run.");

    @Override
    public void run(Arguments arguments) {
        control.disable();
    }
}
