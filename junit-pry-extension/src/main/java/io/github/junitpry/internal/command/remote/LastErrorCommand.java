package io.github.junitpry.internal.command.remote;

import io.github.junitpry.internal.extend.ErrorLog;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;

/** Shows the latest error. */
public final class LastErrorCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                Manual.Group.REMOTE, "last-error", "Show the latest error and make it _ex_. cd last-error enters it.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        ErrorLog.KeptError error = ErrorLog.SHARED.last();
        repl.test().specials().setException(error.exception());
        repl.screen().page(ErrorHistoryCommand.describe(error));
    }
}
