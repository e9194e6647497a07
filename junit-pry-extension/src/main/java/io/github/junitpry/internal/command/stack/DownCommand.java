package io.github.junitpry.internal.command.stack;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;

/** Selects a callee. */
public final class DownCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.STACK, "down [N]", "Go back towards the innermost frame.")
                .flag("-a", "Count the frames of libraries too.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Frames.move(repl, -arguments.count(1), arguments.has("-a"));
    }
}
