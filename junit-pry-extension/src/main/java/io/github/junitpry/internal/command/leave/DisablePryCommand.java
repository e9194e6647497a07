package io.github.junitpry.internal.command.leave;

import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.internal.breakpoint.Breakpoints;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;

/** Ends all stopping for this JVM. */
public final class DisablePryCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.LEAVE, "disable-pry", "Continue, and never stop again in this run.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Breakpoints.of(repl.bench()).deleteAll();
        repl.runner().disable();
        repl.resume(new Resume.Continue());
    }
}
