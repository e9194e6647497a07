package io.github.junitpry.internal.prompt.command.fix;

import io.github.junitpry.internal.debug.fix.Reloads;
import io.github.junitpry.internal.debug.past.TimeTravel;
import io.github.junitpry.internal.debug.stop.NextAttempt;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import java.io.IOException;

/** Runs the stopped test again. */
public record TryAgainCommand(Reloads reloads, TimeTravel travel, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.FIX, "try-again", "Reload, then run this test again on fresh fixtures.")
            .flag("--record", "Record that run from its constructor on, however long it takes.")
            .flag("--here", "Stop, live, at this moment, or where the test takes another path.");

    @Override
    public void run(Arguments arguments) throws IOException {
        NextAttempt nextAttempt = arguments.has("--here")
                ? new NextAttempt(true, travel.routeToHere())
                : new NextAttempt(arguments.has("--record"), null);
        reloads.tryAgain(nextAttempt, screen::note, new ReloadCommand(reloads, screen)::show);
    }
}
