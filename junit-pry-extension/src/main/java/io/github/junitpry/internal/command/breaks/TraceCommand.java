package io.github.junitpry.internal.command.breaks;

import io.github.junitpry.internal.breakpoint.Breakpoints;
import io.github.junitpry.internal.breakpoint.Trace;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;

/** Adds a trace, which is numbered and deleted like a breakpoint. */
public final class TraceCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.BREAK,
                        "trace Class#method",
                        "Print each call and return of a method, without stopping. break --delete ends it.")
                .takes(Manual.Operand.CODE)
                .example("trace Cart#add");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        if (arguments.requiredOperand().matches("(.*:)?\\d+")) {
            throw arguments.wrong(arguments.operand(), "trace takes a method, not a line");
        }
        Breakpoints breakpoints = Breakpoints.of(repl.bench());
        Trace trace = new Trace(BreakCommand.spot(arguments.operand(), repl), repl.bench(), repl.screen());
        repl.screen().line("Breakpoint " + breakpoints.describe(breakpoints.add(trace, false)));
    }
}
