package io.github.junitpry.internal.command.remote;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Interpolation;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.session.Visitors;

/** Talks to other clients. */
public record MessageCommand(boolean toEveryone) implements Command {
    @Override
    public Manual manual() {
        String name = toEveryone ? "^^" : "^";
        return new Manual(
                        Manual.Group.REMOTE,
                        name + " TEXT",
                        toEveryone
                                ? "Message every client of this process."
                                : "Message the other clients on this object.")
                .takes(Manual.Operand.RAW)
                .example(name + " clearing the cache now");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        String message =
                Interpolation.replace(arguments.requiredOperand(), (before, expression) -> repl.textOf(expression));
        if (Visitors.SHARED.tell(repl.screen(), message, toEveryone) == 0) {
            repl.screen().note("No one else is here.");
        }
    }
}
