package io.github.junitpry.internal.prompt.command.stack;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.look.Threads;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import java.util.Locale;

/** Lists the JVM's platform threads. */
public record ThreadsCommand(Threads threads, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
            CommandSpec.Group.STACK,
            "threads",
            "List the threads, with their states and where in the project each one is.");

    @Override
    public void run(Arguments arguments) {
        Text text = new Text();
        for (Threads.Row row : threads.list()) {
            Thread thread = row.thread();
            boolean isCurrent = thread == Thread.currentThread();
            String state = row.waitsForItsTurn()
                    ? "waiting for the prompt"
                    : thread.getState().name().toLowerCase(Locale.ROOT);
            text.add(Style.MARKER, isCurrent ? "=> " : "   ")
                    .add((thread.getName().isEmpty() ? thread.toString() : thread.getName()) + ": "
                            + (isCurrent ? "stopped here" : state))
                    .add(
                            row.inProject() == null
                                    ? ""
                                    : " at " + row.inProject().toString().replaceFirst("^[^(]*/", ""))
                    .newline();
        }
        screen.page(text);
    }
}
