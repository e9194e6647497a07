package io.github.junitpry.internal.command.breaks;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.session.Watches;
import java.util.List;
import java.util.stream.IntStream;

/** Watches expressions for the rest of the test. */
public final class WatchCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.BREAK,
                        "watch [EXPR]",
                        "Print an expression at each stop where it has changed. Alone, list them.")
                .takes(Manual.Operand.JAVA)
                .flag("--delete N", "Stop watching number N.")
                .flag("--delete-all", "Stop watching anything.")
                .example("watch cart.total()");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Watches watches = repl.test().watches();
        if (!arguments.operand().isEmpty()) {
            watches.add(arguments.operand(), repl);
            return;
        }
        List<String> before = watches.expressions();
        arguments
                .value("--delete")
                .ifPresent(number -> watches.remove(
                        before.get(arguments.toRange(number, before.size()).first() - 1)));
        before.stream().filter(each -> arguments.has("--delete-all")).forEach(watches::remove);
        List<String> left = watches.expressions();
        repl.screen()
                .line(
                        left.isEmpty()
                                ? "Nothing is watched."
                                : IntStream.range(0, left.size())
                                        .mapToObj(i -> (i + 1) + ": " + left.get(i))
                                        .collect(joining("\n")));
    }
}
