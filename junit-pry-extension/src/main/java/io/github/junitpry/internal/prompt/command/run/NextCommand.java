package io.github.junitpry.internal.prompt.command.run;

import io.github.junitpry.internal.debug.stop.ForwardMoves;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;

/** Steps over a line. */
public record NextCommand(ForwardMoves forwardMoves) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.RUN, "next [N]", "Run to the next line of the selected frame, N times.")
            .alias("n")
            .repeatedByEnter()
            .example("next 3");

    @Override
    public void run(Arguments arguments) {
        forwardMoves.next(arguments.count(1));
    }
}
