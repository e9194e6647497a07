package io.github.junitpry.internal.prompt.command.past;

import io.github.junitpry.internal.debug.why.RecordingQueries;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.AnswerText;

/** Follows a value back to the line that computed it. */
public record WhyCommand(RecordingQueries questions, Screen screen) implements Command {
    public static final CommandSpec MANUAL = new CommandSpec(
                    CommandSpec.Group.PAST,
                    "why [EXPR]",
                    "Follow a value back to the line that computed it. Alone: the value that failed the test.")
            .takes(CommandSpec.Operand.JAVA)
            .flag("-a", "Show every row of a long trail.")
            .example("why cart.total");

    @Override
    public void run(Arguments arguments) {
        screen.page(AnswerText.of(questions.why(arguments.operand(), arguments.has("-a"))));
    }
}
