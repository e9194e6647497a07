package io.github.junitpry.internal.prompt.command.input;

import io.github.junitpry.internal.base.style.Theme;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import java.util.List;
import java.util.stream.Stream;

/** Chooses the colours. */
public record ThemeCommand(Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.INPUT, "theme [NAME]", "Choose the colours: " + String.join(", ", labels()) + ".")
            .takesOneOf(labels())
            .example("theme light");

    @Override
    public void run(Arguments arguments) {
        if (!arguments.operand().isEmpty()) {
            screen.setTheme(arguments.choice(Theme.class));
        } else {
            screen.line("Themes: " + String.join(", ", labels()) + ". Now: "
                    + screen.theme().label() + ".");
        }
    }

    private static List<String> labels() {
        return Stream.of(Theme.values()).map(Theme::label).toList();
    }
}
