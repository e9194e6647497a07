package io.github.junitpry.internal.command.look;

import io.github.junitpry.internal.eval.Names;
import io.github.junitpry.internal.eval.Outcome;
import io.github.junitpry.internal.extend.ErrorLog;
import io.github.junitpry.internal.javac.JavaType;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Position;
import io.github.junitpry.internal.session.Repl;

/** Moves the prompt into an object. */
public final class CdCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.LOOK,
                        "cd EXPR",
                        "Make an object or class the scope of the prompt. cd .. leaves one, cd / all, and cd - goes back.")
                .takes(Manual.Operand.JAVA)
                .example("cd cart");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        String operand = arguments.operand();
        Position position = repl.position();
        if (operand.matches("/?|\\.\\.(/\\.\\.)*/?")) {
            repl.move(() -> position.leave(operand.length() < 2 ? position.depth() : (operand.length() + 1) / 3));
        } else if (operand.equals("last-error")) {
            position.enter(operand, ErrorLog.SHARED.last(), JavaType.OBJECT);
        } else if (operand.equals("-")) {
            repl.move(position::goBack);
        } else {
            Names names = repl.evaluator().names();
            Outcome.Value target = names.classNamed(operand)
                    .filter(type -> !names.isVariable(operand))
                    .map(type -> new Outcome.Value(type, JavaType.OBJECT))
                    .orElseGet(() -> repl.evaluator().valueOf(operand));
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
