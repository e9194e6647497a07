package io.github.junitpry.internal.prompt.command.fix;

import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.debug.fix.NewTests;
import io.github.junitpry.internal.project.source.Members;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;

/** Begins a test made of the inputs that follow. */
public record NewTestCommand(NewTests newTests, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.FIX, "new-test NAME", "Make the Java inputs that follow into a test method.")
            .flag("--drop", "Take the last input out of it again.")
            .example("new-test roundsDown")
            .onlyInThePresent();

    @Override
    public void run(Arguments arguments) {
        if (arguments.has("--drop")) {
            screen.line("Dropped: " + newTests.draft().dropLast());
            return;
        }
        String name = arguments.requiredOperand();
        if (!Tokens.of(name).isOneName()) {
            throw arguments.wrong(name, "this is not a name for a method");
        }
        Class<?> owner = newTests.owner();
        if (Members.declared(owner).anyMatch(method -> method.getName().equals(name))) {
            throw arguments.wrong(name, owner.getSimpleName() + " already has a method of this name");
        }
        newTests.begin(name);
        screen.line("The Java that follows goes into " + owner.getSimpleName() + "#" + name
                + ". try-test runs it, and save-test keeps it.");
    }
}
