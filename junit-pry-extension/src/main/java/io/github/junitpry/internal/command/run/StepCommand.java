package io.github.junitpry.internal.command.run;

import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;

/** Steps into a line. */
public final class StepCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.RUN, "step [N]", "Run to the next line of the project, into calls too, N times.")
                .alias("s")
                .flag("-l", "Also enter the libraries that this line calls, but not the JDK.")
                .example("step -l");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        repl.step(new Resume.Step(arguments.has("-l")), arguments.count(1));
    }
}
