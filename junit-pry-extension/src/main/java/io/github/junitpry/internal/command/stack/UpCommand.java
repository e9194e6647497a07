package io.github.junitpry.internal.command.stack;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;

/** Selects a caller. */
public final class UpCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.STACK, "up [N]", "Make a caller the scope of the prompt.")
                .flag("-a", "Count the frames of libraries too.")
                .example("up 2");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Frames.move(repl, arguments.count(1), arguments.has("-a"));
    }
}
