package io.github.junitpry.internal.prompt.command.run;

import io.github.junitpry.internal.debug.stop.ForwardMoves;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;

/** Runs to a line of the selected frame. */
public record UntilCommand(ForwardMoves forwardMoves, Position position) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.RUN, "until LINE", "Run until the selected frame reaches a line, or returns.")
            .repeatedByEnter()
            .example("until 42");

    @Override
    public void run(Arguments arguments) {
        int line = arguments.toNumber(arguments.requiredOperand());
        if (!position.hasCodeOn(line)) {
            throw arguments.wrong(
                    arguments.operand(),
                    "this method has no code on line " + line + ". For a lambda or another method, use break");
        }
        forwardMoves.until(line);
    }
}
