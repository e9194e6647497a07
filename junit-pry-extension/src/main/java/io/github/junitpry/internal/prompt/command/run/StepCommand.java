package io.github.junitpry.internal.prompt.command.run;

import io.github.junitpry.internal.debug.stop.Mover;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.Manual;

/** Steps into a line. */
public record StepCommand(Mover mover) implements Command {
    public static final Manual MANUAL = new Manual(
                    Manual.Group.RUN, "step [N]", "Run to the next line of the project, into calls too, N times.")
            .alias("s")
            .repeatedByEnter()
            .flag("-l", "Also enter the libraries that this line calls, but not the JDK.")
            .example("step -l");

    @Override
    public void run(Arguments arguments) {
        mover.step(arguments.count(1), arguments.has("-l"));
    }
}
