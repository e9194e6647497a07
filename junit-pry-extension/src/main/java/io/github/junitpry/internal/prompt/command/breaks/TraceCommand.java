package io.github.junitpry.internal.prompt.command.breaks;

import io.github.junitpry.internal.debug.breakpoint.Breakpoints;
import io.github.junitpry.internal.debug.stop.BreakpointSetter;
import io.github.junitpry.internal.debug.value.Values;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;

/** Adds a trace, which is numbered and deleted like a breakpoint. */
public record TraceCommand(Values values, Breakpoints breakpoints, BreakpointSetter setter, Screen screen)
        implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.BREAK,
                    "trace Class#method",
                    "Print each call and return of a method, without stopping. break --delete ends it.")
            .takes(CommandSpec.Operand.CODE)
            .example("trace Cart#add");

    @Override
    public void run(Arguments arguments) {
        if (arguments.requiredOperand().matches("(.*:)?\\d+")) {
            throw arguments.wrong(arguments.operand(), "trace takes a method, not a line");
        }
        screen.line("Breakpoint "
                + breakpoints.describe(setter.trace(arguments.operand(), new TracePrinter(screen, values))));
    }
}
