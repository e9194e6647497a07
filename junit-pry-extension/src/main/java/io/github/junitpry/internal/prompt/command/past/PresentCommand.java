package io.github.junitpry.internal.prompt.command.past;

import io.github.junitpry.internal.debug.past.Travel;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.Manual;

/** Leaves the past. */
public record PresentCommand(Travel travel) implements Command {
    public static final Manual MANUAL =
            new Manual(Manual.Group.PAST, "present", "Return from the past to the live stop.");

    @Override
    public void run(Arguments arguments) {
        travel.returnToPresent();
    }
}
