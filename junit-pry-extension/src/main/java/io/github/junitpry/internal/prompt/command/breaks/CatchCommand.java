package io.github.junitpry.internal.prompt.command.breaks;

import io.github.junitpry.internal.debug.breakpoint.Breakpoints;
import io.github.junitpry.internal.debug.stop.BreakpointSetter;
import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;

/** Adds a stop on an exception, which is numbered and deleted like a breakpoint. */
public record CatchCommand(Evaluation evaluation, Breakpoints breakpoints, BreakpointSetter setter, Screen screen)
        implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.BREAK,
                    "catch TYPE",
                    "Stop where such an exception is thrown, even if it is handled later.")
            .takes(CommandSpec.Operand.CODE)
            .flag("--once", "Delete it when it is hit.")
            .example("catch IllegalArgumentException");

    @Override
    public void run(Arguments arguments) {
        if (arguments.requiredOperand().contains(" ")) {
            throw arguments.wrong(arguments.operand(), "catch takes one class. For a condition, call Pry.intercept");
        }
        Class<?> type = evaluation.classNamed(arguments.operand());
        if (!Throwable.class.isAssignableFrom(type) && !type.isInterface()) {
            throw arguments.wrong(arguments.operand(), "this is not an exception");
        }
        screen.line("Breakpoint " + breakpoints.describe(setter.catchType(type, arguments.has("--once"))));
    }
}
