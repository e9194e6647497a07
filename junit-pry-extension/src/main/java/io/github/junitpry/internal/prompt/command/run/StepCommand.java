package io.github.junitpry.internal.prompt.command.run;

import io.github.junitpry.internal.debug.stop.ForwardMoves;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;

/** Steps into a line. */
public record StepCommand(ForwardMoves forwardMoves) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.RUN, "step [N]", "Run to the next line of the project, into calls too, N times.")
            .alias("s")
            .repeatedByEnter()
            .flag("-l", "Also enter the libraries that this line calls, but not the JDK.")
            .example("step -l");

    @Override
    public void run(Arguments arguments) {
        forwardMoves.step(arguments.count(1), arguments.has("-l"));
    }
}
