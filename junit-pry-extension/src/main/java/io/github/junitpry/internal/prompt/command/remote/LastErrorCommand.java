package io.github.junitpry.internal.prompt.command.remote;

import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.extend.ErrorLog;

/** Shows the latest error. */
public record LastErrorCommand(Evaluation evaluation, ErrorLog errors, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
            CommandSpec.Group.REMOTE, "last-error", "Show the latest error and make it _ex_. cd last-error enters it.");

    @Override
    public void run(Arguments arguments) {
        ErrorLog.KeptError error = errors.last();
        evaluation.specials().setException(error.exception());
        screen.page(ErrorHistoryCommand.describe(error));
    }
}
