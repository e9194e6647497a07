package io.github.junitpry.internal.command.run;

import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;

/** Lets the thread run. */
public final class ContinueCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.RUN, "continue", "Run to the next breakpoint, or to the end.").alias("c");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        repl.resume(new Resume.Continue());
    }
}
