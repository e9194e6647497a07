package io.github.junitpry.internal.command.look;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Listing;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;

/** Shows the stop's listing again. */
public final class WhereamiCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.LOOK,
                        "whereami [N]",
                        "Show the source around the selected frame's line, N lines either side.")
                .alias(",w")
                .example("whereami 20");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Location here = repl.position().frame().location();
        repl.screen().page(Listing.of(here, arguments.count(0), repl.bench().sources()));
        repl.showedFile(here);
    }
}
