package io.github.junitpry.internal.prompt.command.input;

import io.github.junitpry.Session;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;

/** Repeats the last input. */
public record RepeatCommand(Session session, String lastInput) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(CommandSpec.Group.INPUT, ",r", "Repeat the last input.");

    @Override
    public void run(Arguments arguments) {
        if (lastInput.isEmpty()) {
            throw new UserException("there is no input to repeat yet.");
        }
        session.run(lastInput);
    }
}
