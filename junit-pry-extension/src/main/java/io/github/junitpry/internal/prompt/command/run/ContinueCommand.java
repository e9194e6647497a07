package io.github.junitpry.internal.prompt.command.run;

import io.github.junitpry.internal.debug.stop.Mover;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.Manual;

/** Lets the thread run. */
public record ContinueCommand(Mover mover) implements Command {
    public static final Manual MANUAL =
            new Manual(Manual.Group.RUN, "continue", "Run to the next breakpoint, or to the end.").alias("c");

    @Override
    public void run(Arguments arguments) {
        mover.resume();
    }
}
