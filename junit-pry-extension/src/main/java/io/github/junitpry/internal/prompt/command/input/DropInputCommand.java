package io.github.junitpry.internal.prompt.command.input;

import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;

/** Confirms a lone {@code !}. The reader of inputs has dropped the pending lines by then. */
public record DropInputCommand(Screen screen) implements Command {
    public static final CommandSpec SPEC =
            new CommandSpec(CommandSpec.Group.INPUT, "!", "Drop the lines of an unfinished input.");

    @Override
    public void run(Arguments arguments) {
        screen.note("Input dropped.");
    }
}
