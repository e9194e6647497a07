package io.github.junitpry.internal.command.run;

import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;

/** Steps out of a frame. */
public final class FinishCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.RUN, "finish", "Run until the selected frame returns, and print what it returned.")
                .alias("f");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        repl.step(new Resume.Finish(repl.position().selected()), 1);
    }
}
