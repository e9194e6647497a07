package io.github.junitpry.internal.prompt.command.run;

import io.github.junitpry.internal.debug.stop.Mover;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.Manual;

/** Steps out of a frame. */
public record FinishCommand(Mover mover) implements Command {
    public static final Manual MANUAL = new Manual(
                    Manual.Group.RUN, "finish", "Run until the selected frame returns, and print what it returned.")
            .alias("f")
            .repeatedByEnter();

    @Override
    public void run(Arguments arguments) {
        mover.finish();
    }
}
