package io.github.junitpry.internal.command.input;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.PromptStyle;
import io.github.junitpry.internal.session.Repl;
import java.util.List;
import java.util.stream.Stream;

/** Chooses a built-in prompt. */
public final class ChangePromptCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.INPUT,
                        "change-prompt [STYLE]",
                        "Choose the prompt: " + String.join(", ", labels()) + ".")
                .takesOneOf(labels())
                .example("change-prompt simple");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        if (arguments.operand().isEmpty()) {
            repl.screen().line("Prompts: " + String.join(", ", labels()));
        } else {
            repl.setPrompt(arguments.choice(PromptStyle.class));
        }
    }

    private static List<String> labels() {
        return Stream.of(PromptStyle.values()).map(PromptStyle::label).toList();
    }
}
