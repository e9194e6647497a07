package io.github.junitpry.internal.prompt.command.leave;

import io.github.junitpry.internal.debug.stop.ResumeControl;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;

/** Ends the run with an orderly shutdown. */
public record ExitProgramCommand(ResumeControl control) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.LEAVE,
                    "exit-program",
                    "Abort this test, run its teardown, and skip the remaining tests.")
            .alias("!!!");

    @Override
    public void run(Arguments arguments) {
        control.abortRun();
    }
}
