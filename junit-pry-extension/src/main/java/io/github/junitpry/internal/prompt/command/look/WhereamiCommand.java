package io.github.junitpry.internal.prompt.command.look;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.PositionView;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.Listing;

/** Shows the stop's listing again. */
public record WhereamiCommand(Position position, Listing listing, PositionView view, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.LOOK,
                    "whereami [N]",
                    "Show the source around the selected frame's line, N lines either side.")
            .alias(",w")
            .example("whereami 20");

    @Override
    public void run(Arguments arguments) {
        Location here = position.frame().location();
        screen.page(listing.of(here, arguments.count(0)));
        view.showedFile(here);
    }
}
