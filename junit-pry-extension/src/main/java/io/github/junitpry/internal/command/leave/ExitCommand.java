package io.github.junitpry.internal.command.leave;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;

/** What Ctrl-D does. */
public final class ExitCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.LEAVE, "exit", "Leave one cd, else continue. Ctrl-D does the same.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        repl.leave();
    }
}
