package io.github.junitpry.internal.prompt.command.look;

import io.github.junitpry.internal.debug.look.Exceptions;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.ExceptionText;

/** Shows the last exception. */
public record WtfCommand(Exceptions exceptions, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.LOOK, "wtf?", "Show _ex_, its causes, and the first frames of each.")
            .alias("wtf")
            .flag("-v", "Show every frame.");

    @Override
    public void run(Arguments arguments) {
        screen.page(ExceptionText.of(exceptions.last(), arguments.has("-v") ? Integer.MAX_VALUE : 10));
    }
}
