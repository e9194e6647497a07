package io.github.junitpry.internal.command.look;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.session.Traces;

/** Shows the last exception. */
public final class WtfCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.LOOK, "wtf?", "Show _ex_, its causes, and the first frames of each.")
                .alias("wtf")
                .flag("-v", "Show every frame.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        repl.screen().page(Traces.of(ThrowSite.lastException(repl), arguments.has("-v") ? Integer.MAX_VALUE : 10));
    }
}
