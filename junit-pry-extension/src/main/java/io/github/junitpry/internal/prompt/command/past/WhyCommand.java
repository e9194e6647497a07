package io.github.junitpry.internal.prompt.command.past;

import io.github.junitpry.internal.debug.why.Questions;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.Manual;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.AccountText;

/** Follows a value back to the line that computed it. */
public record WhyCommand(Questions questions, Screen screen) implements Command {
    public static final Manual MANUAL = new Manual(
                    Manual.Group.PAST,
                    "why [EXPR]",
                    "Follow a value back to the line that computed it. Alone: the value that failed the test.")
            .takes(Manual.Operand.JAVA)
            .flag("-a", "Show every row of a long trail.")
            .example("why cart.total");

    @Override
    public void run(Arguments arguments) {
        screen.page(AccountText.of(questions.why(arguments.operand(), arguments.has("-a"))));
    }
}
