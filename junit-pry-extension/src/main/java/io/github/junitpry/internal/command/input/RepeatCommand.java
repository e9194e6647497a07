package io.github.junitpry.internal.command.input;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.text.Mistake;

/** Repeats the last input. */
public final class RepeatCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.INPUT, ",r", "Repeat the last input.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        if (repl.desk().lastInput().isEmpty()) {
            throw new Mistake("there is no input to repeat yet.");
        }
        repl.play(repl.desk().lastInput());
    }
}
