package io.github.junitpry.internal.command.run;

import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;

/** Steps over a line. */
public final class NextCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.RUN, "next [N]", "Run to the next line of the selected frame, N times.")
                .alias("n")
                .example("next 3");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        repl.step(new Resume.Next(repl.position().selected()), arguments.count(1));
    }
}
