package io.github.junitpry.internal.prompt.command.look;

import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.java.context.Outcome;
import io.github.junitpry.internal.java.javac.JavaType;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.PositionView;
import io.github.junitpry.internal.prompt.extend.ErrorLog;

/** Moves the prompt into an object. */
public record CdCommand(Position position, Evaluation evaluation, ErrorLog errors, PositionView view)
        implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.LOOK,
                    "cd EXPR",
                    "Make an object or class the scope of the prompt. cd .. leaves one, cd / all, and cd - goes back.")
            .takes(CommandSpec.Operand.JAVA)
            .example("cd cart");

    @Override
    public void run(Arguments arguments) {
        String operand = arguments.operand();

        if (operand.matches("/?|\\.\\.(/\\.\\.)*/?")) {
            view.move(() -> position.leave(operand.length() < 2 ? position.depth() : (operand.length() + 1) / 3));
        } else if (operand.equals("last-error")) {
            position.enter(operand, errors.last(), JavaType.OBJECT);
        } else if (operand.equals("-")) {
            view.move(position::goBack);
        } else {
            Outcome.Value target = evaluation.classOrValue(operand);
            Object value = target.value();
            if (value == null || value.getClass().isArray()) {
                throw arguments.wrong(
                        operand,
                        "this is " + (value == null ? "null" : "an array") + ", which has no members to enter");
            }
            position.enter(operand, value, target.type());
        }
    }
}
