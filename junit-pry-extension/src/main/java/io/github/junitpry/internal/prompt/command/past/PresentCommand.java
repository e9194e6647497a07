package io.github.junitpry.internal.prompt.command.past;

import io.github.junitpry.internal.debug.past.TimeTravel;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;

/** Leaves the past. */
public record PresentCommand(TimeTravel travel) implements Command {
    public static final CommandSpec SPEC =
            new CommandSpec(CommandSpec.Group.PAST, "present", "Return from the past to the live stop.");

    @Override
    public void run(Arguments arguments) {
        travel.returnToPresent();
    }
}
