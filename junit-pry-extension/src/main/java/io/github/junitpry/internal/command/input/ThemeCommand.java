package io.github.junitpry.internal.command.input;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.text.Theme;
import java.util.List;
import java.util.stream.Stream;

/** Chooses the colours. */
public final class ThemeCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.INPUT, "theme [NAME]", "Choose the colours: " + String.join(", ", labels()) + ".")
                .takesOneOf(labels())
                .example("theme light");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        if (!arguments.operand().isEmpty()) {
            repl.screen().setTheme(arguments.choice(Theme.class));
        } else {
            repl.screen()
                    .line("Themes: " + String.join(", ", labels()) + ". Now: "
                            + repl.screen().theme().label() + ".");
        }
    }

    private static List<String> labels() {
        return Stream.of(Theme.values()).map(Theme::label).toList();
    }
}
