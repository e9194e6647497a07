package io.github.junitpry.internal.prompt.command.past;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.past.TimeTravel;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;

/** Goes back through the recording. */
public record BackCommand(TimeTravel travel) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.PAST,
                    "back [N]",
                    "Go to the selected frame's previous line, or the line that called it, N times.")
            .repeatedByEnter()
            .flag("-s", "Undo step: go into the calls that have returned too.")
            .flag("-c", "Go to the last moment at which a breakpoint would have stopped, else to the start.")
            .example("back 3");

    @Override
    public void run(Arguments arguments) {
        if (arguments.operand().startsWith("@")) {
            throw new UserException(
                    "back takes a number of lines. For a moment, type goto " + arguments.operand() + ".");
        }
        int times = arguments.count(1);
        if (arguments.has("-c")) {
            for (int done = 0; done < times; done++) {
                travel.moves().backToBreakpoint();
            }
        } else if (arguments.has("-s")) {
            travel.moves().stepBack(times);
        } else {
            travel.moves().back(times);
        }
    }
}
