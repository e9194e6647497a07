package io.github.junitpry.internal.prompt.command.past;

import io.github.junitpry.internal.debug.past.TimeTravel;
import io.github.junitpry.internal.debug.query.RecordingQueries;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;

/** Goes to a moment by its number. */
public record GotoCommand(TimeTravel travel, RecordingQueries questions) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.PAST, "goto [N]", "Go to moment N, or to the last row of the last why.")
            .example("goto 41");

    @Override
    public void run(Arguments arguments) {
        String number = arguments.operand().replaceFirst("^@", "");
        if (!number.matches("\\d{0,18}")) {
            throw arguments.wrong(number, "goto takes the number of a moment, as why and story show them after @");
        }
        travel.goTo(number.isEmpty() ? questions.endOfLastTrail() : Long.parseLong(number));
    }
}
