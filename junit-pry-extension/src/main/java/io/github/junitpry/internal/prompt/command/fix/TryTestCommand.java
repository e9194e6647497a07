package io.github.junitpry.internal.prompt.command.fix;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.fix.NewTests;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.ExceptionText;
import java.io.IOException;
import java.util.Optional;

/** Runs the new test. */
public record TryTestCommand(NewTests newTests, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.FIX, "try-test", "Run the new test on fresh fixtures, without saving it.")
            .onlyInThePresent();

    @Override
    public void run(Arguments arguments) throws IOException {
        Optional<Throwable> failure = newTests.tryOut();
        Text name = Text.of(newTests.draft().name());
        screen.line(
                failure.isPresent()
                        ? name.add(" failed: ").add(ExceptionText.headline(failure.get()))
                        : name.add(" ").add(Style.MARKER, "passed").add("."));
    }
}
