package io.github.junitpry.internal.command.fix;

import io.github.junitpry.internal.reload.Reloader;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.PromptChanges;
import io.github.junitpry.internal.session.Repl;
import java.io.IOException;

/** Runs the stopped test again. */
public final class TryAgainCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.FIX, "try-again", "Reload, then run this test again on fresh fixtures.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) throws IOException {
        // Outside a test this refuses, before anything is compiled.
        repl.runner().retries();
        Reloader.Reloaded reloaded = ReloadCommand.reload(repl);
        if (!reloaded.swapped() || !reloaded.resources().isEmpty()) {
            // They hold on to classes that the next attempt no longer uses.
            repl.test().forgetDeclarations();
        }
        PromptChanges.of(repl).forget();
        repl.resume(repl.runner().tryAgain());
    }
}
