package io.github.junitpry.internal.prompt.command.run;

import io.github.junitpry.internal.debug.stop.ForwardMoves;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;

/** Lets the thread run. */
public record ContinueCommand(ForwardMoves forwardMoves) implements Command {
    public static final CommandSpec SPEC =
            new CommandSpec(CommandSpec.Group.RUN, "continue", "Run to the next breakpoint, or to the end.").alias("c");

    @Override
    public void run(Arguments arguments) {
        forwardMoves.resume();
    }
}
