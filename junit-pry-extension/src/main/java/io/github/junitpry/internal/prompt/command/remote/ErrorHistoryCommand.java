package io.github.junitpry.internal.prompt.command.remote;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.value.StackTraces;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.extend.ErrorLog;
import java.time.temporal.ChronoUnit;

/** Lists the errors that are kept. */
public record ErrorHistoryCommand(ErrorLog errors, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
            CommandSpec.Group.REMOTE, "error-history", "List the errors that Pry.errors() keeps, oldest first.");

    @Override
    public void run(Arguments arguments) {
        Text text = new Text();
        errors.kept().forEach(error -> text.add(describe(error)));
        screen.page(text.spans().isEmpty() ? Text.of("No errors.\n") : text);
    }

    static Text describe(ErrorLog.KeptError error) {
        return Text.of(error.time().truncatedTo(ChronoUnit.SECONDS) + " ")
                .add(Style.ERROR, StackTraces.headline(error.exception()))
                .add(", from " + error.frame())
                .newline();
    }
}
