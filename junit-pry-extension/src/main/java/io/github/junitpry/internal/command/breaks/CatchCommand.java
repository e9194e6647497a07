package io.github.junitpry.internal.command.breaks;

import io.github.junitpry.internal.breakpoint.Breakpoints;
import io.github.junitpry.internal.failure.Catchpoint;
import io.github.junitpry.internal.failure.ThrowLog;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;

/** Adds a stop on an exception, which is numbered and deleted like a breakpoint. */
public final class CatchCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.BREAK,
                        "catch TYPE",
                        "Stop where such an exception is thrown, even if it is handled later.")
                .takes(Manual.Operand.CODE)
                .flag("--once", "Delete it when it is hit.")
                .example("catch IllegalArgumentException");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        if (arguments.requiredOperand().contains(" ")) {
            throw arguments.wrong(arguments.operand(), "catch takes one class. For a condition, call Pry.intercept");
        }
        Class<?> type = repl.classNamed(arguments.operand());
        if (!Throwable.class.isAssignableFrom(type) && !type.isInterface()) {
            throw arguments.wrong(arguments.operand(), "this is not an exception");
        }
        Breakpoints breakpoints = Breakpoints.of(repl.bench());
        ThrowLog.of(repl.bench()).watch();
        repl.screen()
                .line("Breakpoint "
                        + breakpoints.describe(breakpoints.add(Catchpoint.of(type), arguments.has("--once"))));
    }
}
