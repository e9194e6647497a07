package io.github.junitpry.internal.prompt.command.past;

import io.github.junitpry.internal.debug.query.RecordingQueries;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.ExplanationText;

/** Explains a failure, a value or a row. */
public record WhyCommand(RecordingQueries questions, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.PAST,
                    "why [EXPR]",
                    "Explain the failure: what differs, where that came from, and the suspects. With a value or @N: follow that back.")
            .takes(CommandSpec.Operand.JAVA)
            .flag("-a", "Show every line that had a part in it.")
            .example("why cart.total");

    @Override
    public void run(Arguments arguments) {
        screen.page(ExplanationText.of(questions.why(arguments.operand(), arguments.has("-a"))));
    }
}
