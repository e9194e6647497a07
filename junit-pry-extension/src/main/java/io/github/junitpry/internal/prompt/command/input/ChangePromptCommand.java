package io.github.junitpry.internal.prompt.command.input;

import io.github.junitpry.Session;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.PromptStyle;
import io.github.junitpry.internal.prompt.console.Screen;
import java.util.List;
import java.util.stream.Stream;

/** Chooses a built-in prompt. */
public record ChangePromptCommand(Session session, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.INPUT,
                    "change-prompt [STYLE]",
                    "Choose the prompt: " + String.join(", ", labels()) + ".")
            .takesOneOf(labels())
            .example("change-prompt simple");

    @Override
    public void run(Arguments arguments) {
        if (arguments.operand().isEmpty()) {
            screen.line("Prompts: " + String.join(", ", labels()));
        } else {
            session.setPrompt(arguments.choice(PromptStyle.class));
        }
    }

    private static List<String> labels() {
        return Stream.of(PromptStyle.values()).map(PromptStyle::label).toList();
    }
}
