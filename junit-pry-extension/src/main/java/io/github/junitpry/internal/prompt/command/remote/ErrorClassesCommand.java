package io.github.junitpry.internal.prompt.command.remote;

import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.extend.ErrorLog;

/** Counts errors by class. */
public record ErrorClassesCommand(ErrorLog errors, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
            CommandSpec.Group.REMOTE, "error-classes", "Count the errors by class, and list the ignored classes.");

    @Override
    public void run(Arguments arguments) {
        Text text = new Text();
        errors.counts().forEach((name, count) -> text.add(name + ": " + count).newline());
        errors.ignoredNames().forEach(name -> text.add(name + ": ignored").newline());
        screen.page(text.spans().isEmpty() ? Text.of("No errors.\n") : text);
    }
}
