package io.github.junitpry.internal.command.remote;

import io.github.junitpry.internal.extend.ErrorLog;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.session.Traces;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;
import java.time.temporal.ChronoUnit;

/** Lists the errors that are kept. */
public final class ErrorHistoryCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                Manual.Group.REMOTE, "error-history", "List the errors that Pry.errors() keeps, oldest first.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Text text = new Text();
        ErrorLog.SHARED.kept().forEach(error -> text.add(describe(error)));
        repl.screen().page(text.spans().isEmpty() ? Text.of("No errors.\n") : text);
    }

    static Text describe(ErrorLog.KeptError error) {
        return Text.of(error.time().truncatedTo(ChronoUnit.SECONDS) + " ")
                .add(Style.ERROR, Traces.headline(error.exception()))
                .add(", from " + error.frame())
                .newline();
    }
}
