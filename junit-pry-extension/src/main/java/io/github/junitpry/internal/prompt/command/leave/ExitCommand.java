package io.github.junitpry.internal.prompt.command.leave;

import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.debug.stop.ResumeControl;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.PositionView;

/** Leaves one {@code cd}, or else continues. Ctrl-D does the same. */
public record ExitCommand(ResumeControl control, Position position, PositionView view) implements Command {
    public static final CommandSpec SPEC =
            new CommandSpec(CommandSpec.Group.LEAVE, "exit", "Leave one cd, else continue. Ctrl-D does the same.");

    @Override
    public void run(Arguments arguments) {
        leave();
    }

    public void leave() {
        if (position.depth() > 0) {
            view.move(() -> position.leave(1));
        } else {
            control.resume();
        }
    }
}
