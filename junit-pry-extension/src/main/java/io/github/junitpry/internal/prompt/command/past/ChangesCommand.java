package io.github.junitpry.internal.prompt.command.past;

import io.github.junitpry.internal.debug.query.RecordingQueries;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.AnswerText;

/** Lists what happened to a variable and to the object in it. */
public record ChangesCommand(RecordingQueries questions, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.PAST,
                    "changes EXPR",
                    "List each write to a variable, field or element, and each change inside its object.")
            .takes(CommandSpec.Operand.JAVA)
            .flag("-a", "Fold no repeats, up to 1,000 rows.")
            .example("changes cart.prices");

    @Override
    public void run(Arguments arguments) {
        screen.page(AnswerText.of(questions.changes(arguments.requiredOperand(), arguments.has("-a"))));
    }
}
