package io.github.junitpry.internal.command.input;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;

/** Confirms a lone {@code !}. The reader of inputs has dropped the pending lines by then. */
public final class DropInputCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.INPUT, "!", "Drop the lines of an unfinished input.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        repl.screen().note("Input dropped.");
    }
}
