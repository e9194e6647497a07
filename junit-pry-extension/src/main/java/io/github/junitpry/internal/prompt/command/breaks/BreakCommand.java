package io.github.junitpry.internal.prompt.command.breaks;

import io.github.junitpry.internal.debug.breakpoint.Breakpoints;
import io.github.junitpry.internal.debug.stop.BreakpointSetter;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;

/** Sets, lists and changes breakpoints. */
public record BreakCommand(Breakpoints breakpoints, BreakpointSetter setter, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.BREAK,
                    "break [PLACE [if COND]]",
                    "Stop at LINE, File.java:LINE or Class#method. Alone, list the breakpoints with their hits.")
            .takes(CommandSpec.Operand.CODE)
            .flag("--once", "Delete the breakpoint when it is hit.")
            .flag("--delete N", "Delete breakpoint N.")
            .flag("--disable N", "Keep breakpoint N, but do not stop at it.")
            .flag("--enable N", "Stop at breakpoint N again.")
            .flag("--condition N", "Give breakpoint N the condition that follows, or none.")
            .flag("--delete-all", "Delete every breakpoint and trace.")
            .example("break Cart#add if price < 0");

    @Override
    public void run(Arguments arguments) {

        String operand = arguments.operand();
        if (!operand.isEmpty() && !arguments.has("--condition")) {
            int number = setter.set(operand, arguments.has("--once"));
            screen.line("Breakpoint " + breakpoints.describe(number));
            return;
        }
        arguments
                .value("--condition")
                .map(arguments::toNumber)
                .ifPresent(number -> setter.setCondition(number, operand.replaceFirst("^if\\s+", "")));
        arguments.value("--delete").map(arguments::toNumber).ifPresent(breakpoints::delete);
        arguments
                .value("--disable")
                .map(arguments::toNumber)
                .ifPresent(number -> breakpoints.setEnabled(number, false));
        arguments.value("--enable").map(arguments::toNumber).ifPresent(number -> breakpoints.setEnabled(number, true));
        if (arguments.has("--delete-all")) {
            breakpoints.deleteAll();
        }
        screen.line(breakpoints.list().isEmpty() ? "No breakpoints." : String.join("\n", breakpoints.list()));
    }
}
