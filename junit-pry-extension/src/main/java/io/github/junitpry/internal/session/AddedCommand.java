package io.github.junitpry.internal.session;

import io.github.junitpry.internal.eval.Cancellation;
import io.github.junitpry.internal.extend.UserCommands;
import io.github.junitpry.internal.text.Mistake;

/** A command that was added through {@code Pry.commands()}. */
record AddedCommand(UserCommands.Added added) implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.ADDED, added.name(), added.summary()).takes(Manual.Operand.RAW);
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        String text = Interpolation.replace(arguments.operand(), repl::textOf);
        try {
            added.action().run(repl, text);
        } catch (Cancellation.Cancelled | Mistake ours) {
            throw ours;
        } catch (Exception | Error failure) {
            throw new Mistake("command '" + added.name() + "' failed: " + failure);
        }
    }
}
