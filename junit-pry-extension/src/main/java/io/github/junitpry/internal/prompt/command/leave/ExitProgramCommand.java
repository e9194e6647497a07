package io.github.junitpry.internal.prompt.command.leave;

import io.github.junitpry.internal.debug.stop.Control;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.Manual;

/** Ends the run in good order. */
public record ExitProgramCommand(Control control) implements Command {
    public static final Manual MANUAL = new Manual(
                    Manual.Group.LEAVE,
                    "exit-program",
                    "Abort this test, run its teardown, and skip the remaining tests.")
            .alias("!!!");

    @Override
    public void run(Arguments arguments) {
        control.abortRun();
    }
}
