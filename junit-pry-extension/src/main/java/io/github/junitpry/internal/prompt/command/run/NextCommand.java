package io.github.junitpry.internal.prompt.command.run;

import io.github.junitpry.internal.debug.stop.Mover;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.Manual;

/** Steps over a line. */
public record NextCommand(Mover mover) implements Command {
    public static final Manual MANUAL = new Manual(
                    Manual.Group.RUN, "next [N]", "Run to the next line of the selected frame, N times.")
            .alias("n")
            .repeatedByEnter()
            .example("next 3");

    @Override
    public void run(Arguments arguments) {
        mover.next(arguments.count(1));
    }
}
