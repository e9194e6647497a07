package io.github.junitpry.internal.prompt.command.breaks;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.debug.breakpoint.Breakpoints;
import io.github.junitpry.internal.debug.stop.BreakpointSetter;
import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.value.Values;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.Watches;
import io.github.junitpry.internal.prompt.console.Screen;
import java.util.List;
import java.util.stream.IntStream;

/** Watches expressions for the rest of the test. */
public record WatchCommand(
        Evaluation evaluation,
        Values values,
        Watches watches,
        Breakpoints breakpoints,
        BreakpointSetter setter,
        Screen screen)
        implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.BREAK,
                    "watch [EXPR]",
                    "Print an expression at each stop where it has changed. Alone, list them.")
            .takes(CommandSpec.Operand.JAVA)
            .flag(
                    "--stop",
                    "Stop where the project is about to write that field of that object. break --delete ends it.")
            .flag("--delete N", "Stop watching number N.")
            .flag("--delete-all", "Stop watching anything.")
            .example("watch cart.total()");

    @Override
    public void run(Arguments arguments) {

        if (arguments.has("--stop")) {
            screen.line("Breakpoint " + breakpoints.describe(setter.watch(arguments.requiredOperand())));
            return;
        }
        if (!arguments.operand().isEmpty()) {
            evaluation.evaluator().typeOf(arguments.operand());
            watches.add(arguments.operand());
            watches.changeOf(arguments.operand(), evaluation, values).ifPresent(screen::line);
            return;
        }
        List<String> before = watches.expressions();
        arguments
                .value("--delete")
                .ifPresent(number -> watches.remove(
                        before.get(arguments.toRange(number, before.size()).first() - 1)));
        before.stream().filter(each -> arguments.has("--delete-all")).forEach(watches::remove);
        List<String> left = watches.expressions();
        screen.line(
                left.isEmpty()
                        ? "Nothing is watched."
                        : IntStream.range(0, left.size())
                                .mapToObj(i -> (i + 1) + ": " + left.get(i))
                                .collect(joining("\n")));
    }
}
