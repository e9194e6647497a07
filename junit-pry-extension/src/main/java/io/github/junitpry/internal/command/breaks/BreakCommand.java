package io.github.junitpry.internal.command.breaks;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.breakpoint.Breakpoints;
import io.github.junitpry.internal.breakpoint.Conditions;
import io.github.junitpry.internal.breakpoint.Spot;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import java.util.List;

/** Sets, lists and changes breakpoints. */
public final class BreakCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.BREAK,
                        "break [PLACE [if COND]]",
                        "Stop at LINE, File.java:LINE or Class#method. Alone, list the breakpoints with their hits.")
                .takes(Manual.Operand.CODE)
                .flag("--once", "Delete the breakpoint when it is hit.")
                .flag("--delete N", "Delete breakpoint N.")
                .flag("--disable N", "Keep breakpoint N, but do not stop at it.")
                .flag("--enable N", "Stop at breakpoint N again.")
                .flag("--condition N", "Give breakpoint N the condition that follows, or none.")
                .flag("--delete-all", "Delete every breakpoint and trace.")
                .example("break Cart#add if price < 0");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Breakpoints breakpoints = Breakpoints.of(repl.bench());
        String operand = arguments.operand();
        if (!operand.isEmpty() && !arguments.has("--condition")) {
            int number = breakpoints.set(
                    operand,
                    arguments.has("--once"),
                    place -> spot(place, repl),
                    (text, frames) -> compile(text, frames, repl));
            repl.screen().line("Breakpoint " + breakpoints.describe(number));
            return;
        }
        arguments
                .value("--condition")
                .map(arguments::toNumber)
                .map(breakpoints::get)
                .ifPresent(breakpoint -> breakpoint.setCondition(
                        operand.isEmpty()
                                ? null
                                : compile(operand.replaceFirst("^if\\s+", ""), breakpoint.expectedFrames(), repl)));
        arguments.value("--delete").map(arguments::toNumber).ifPresent(breakpoints::delete);
        arguments
                .value("--disable")
                .map(arguments::toNumber)
                .ifPresent(number -> breakpoints.setEnabled(number, false));
        arguments.value("--enable").map(arguments::toNumber).ifPresent(number -> breakpoints.setEnabled(number, true));
        if (arguments.has("--delete-all")) {
            breakpoints.deleteAll();
        }
        repl.screen().line(breakpoints.list().isEmpty() ? "No breakpoints." : String.join("\n", breakpoints.list()));
    }

    static Spot spot(String place, Repl repl) {
        Location here = repl.position().frame().location();
        return Spot.parse(
                place.isEmpty() ? String.valueOf(here.line()) : place,
                here,
                repl::classNamed,
                repl.classes(),
                repl.bench().agent());
    }

    private static Conditions compile(String text, List<Frame> frames, Repl repl) {
        return new Conditions(
                text, frames, repl.bench(), repl.runner(), repl.test().declarations(), repl.home());
    }
}
