package io.github.junitpry.internal.command.leave;

import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.internal.breakpoint.Breakpoints;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;

/** Ends the run in good order. */
public final class ExitProgramCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.LEAVE,
                        "exit-program",
                        "Abort this test, run its teardown, and skip the remaining tests.")
                .alias("!!!");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Throwable abort = repl.runner().abortRun();
        Breakpoints.of(repl.bench()).deleteAll();
        repl.resume(new Resume.Raise(abort, true));
    }
}
