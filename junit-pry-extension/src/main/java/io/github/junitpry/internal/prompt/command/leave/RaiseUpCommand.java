package io.github.junitpry.internal.prompt.command.leave;

import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.stop.ResumeControl;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;

/** Throws an exception in the stopped code. */
public record RaiseUpCommand(ResumeControl control, Evaluation evaluation) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.LEAVE,
                    "raise-up [EXPR]",
                    "Throw an exception from the stopped line: EXPR, one with EXPR as its message, or _ex_.")
            .takes(CommandSpec.Operand.JAVA)
            .example("raise-up new IOException(\"disk full\")")
            .onlyInThePresent();

    @Override
    public void run(Arguments arguments) {
        Object given = arguments.operand().isEmpty()
                ? evaluation.specials().exception()
                : evaluation.evaluator().valueOf(arguments.operand()).value();
        Object exception = given instanceof String message ? new RuntimeException(message) : given;
        if (!(exception instanceof Throwable throwable)) {
            throw arguments.wrong(arguments.operand(), "there is no exception to throw. Give one, or a message");
        }
        control.raise(throwable);
    }
}
