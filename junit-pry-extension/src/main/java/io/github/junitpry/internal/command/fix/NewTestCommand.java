package io.github.junitpry.internal.command.fix;

import io.github.junitpry.internal.command.look.Target;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.source.Members;
import io.github.junitpry.internal.text.Tokens;

/** Begins a test made of the inputs that follow. */
public final class NewTestCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.FIX, "new-test NAME", "Make the Java inputs that follow into a test method.")
                .flag("--drop", "Take the last input out of it again.")
                .example("new-test roundsDown");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        if (arguments.has("--drop")) {
            repl.screen().line("Dropped: " + Draft.of(repl).dropLast());
            return;
        }
        String name = arguments.requiredOperand();
        if (!Tokens.of(name).isOneName()) {
            throw arguments.wrong(name, "this is not a name for a method");
        }
        Class<?> owner = repl.runner().retries().testClass();
        if (Members.declared(owner).anyMatch(method -> method.getName().equals(name))) {
            throw arguments.wrong(name, owner.getSimpleName() + " already has a method of this name");
        }
        // Read now, so that a later change to the file is noticed.
        new Target(owner, null).source(repl);
        Draft.of(repl).begin(name, owner, repl);
        repl.screen()
                .line("The Java that follows goes into " + owner.getSimpleName() + "#" + name
                        + ". try-test runs it, and save-test keeps it.");
    }
}
