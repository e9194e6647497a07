package io.github.junitpry.internal.prompt.command.run;

import io.github.junitpry.internal.debug.stop.ForwardMoves;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;

/** Steps out of a frame. */
public record FinishCommand(ForwardMoves forwardMoves) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.RUN,
                    "finish",
                    "Run until the selected frame returns, and print what it returned.")
            .alias("f")
            .repeatedByEnter();

    @Override
    public void run(Arguments arguments) {
        forwardMoves.finish();
    }
}
