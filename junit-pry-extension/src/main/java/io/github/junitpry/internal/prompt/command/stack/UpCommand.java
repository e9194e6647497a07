package io.github.junitpry.internal.prompt.command.stack;

import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.PositionView;

/** Selects a caller. */
public record UpCommand(Position position, PositionView view) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.STACK, "up [N]", "Make a caller the scope of the prompt.")
            .flag("-a", "Count the frames of libraries too.")
            .example("up 2");

    @Override
    public void run(Arguments arguments) {
        view.move(() -> position.selectBy(arguments.count(1), arguments.has("-a")));
    }
}
