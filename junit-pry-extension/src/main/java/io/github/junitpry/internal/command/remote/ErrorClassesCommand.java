package io.github.junitpry.internal.command.remote;

import io.github.junitpry.internal.extend.ErrorLog;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.text.Text;

/** Counts errors by class. */
public final class ErrorClassesCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                Manual.Group.REMOTE, "error-classes", "Count the errors by class, and list the ignored classes.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Text text = new Text();
        ErrorLog.SHARED
                .counts()
                .forEach((name, count) -> text.add(name + ": " + count).newline());
        ErrorLog.SHARED
                .ignoredNames()
                .forEach(name -> text.add(name + ": ignored").newline());
        repl.screen().page(text.spans().isEmpty() ? Text.of("No errors.\n") : text);
    }
}
