package io.github.junitpry.internal.prompt.command.fix;

import io.github.junitpry.internal.debug.fix.Reloads;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.Manual;
import io.github.junitpry.internal.prompt.console.Screen;
import java.io.IOException;

/** Runs the stopped test again. */
public record TryAgainCommand(Reloads reloads, Screen screen) implements Command {
    public static final Manual MANUAL =
            new Manual(Manual.Group.FIX, "try-again", "Reload, then run this test again on fresh fixtures.");

    @Override
    public void run(Arguments arguments) throws IOException {
        reloads.tryAgain(screen::note, new ReloadCommand(reloads, screen)::show);
    }
}
