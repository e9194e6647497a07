package io.github.junitpry.internal.command.leave;

import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.session.Traces;

/** Throws into the stopped code. */
public final class RaiseUpCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.LEAVE,
                        "raise-up [EXPR]",
                        "Throw an exception from the stopped line: EXPR, one with EXPR as its message, or _ex_.")
                .takes(Manual.Operand.JAVA)
                .example("raise-up new IOException(\"disk full\")");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Object given = arguments.operand().isEmpty()
                ? repl.test().specials().exception()
                : repl.evaluator().valueOf(arguments.operand()).value();
        Object exception = given instanceof String message ? new RuntimeException(message) : given;
        if (!(exception instanceof Throwable throwable)) {
            throw arguments.wrong(arguments.operand(), "there is no exception to throw. Give one, or a message");
        }
        Traces.moveToStop(throwable, repl.position().path().get(0).frames());
        repl.resume(new Resume.Raise(throwable, false));
    }
}
