package io.github.junitpry.internal.command.look;

import io.github.junitpry.internal.scope.Scope;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Position;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.value.ValuePrinter;
import java.util.List;

/** Lists the steps of {@code cd}. */
public final class NestingCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.LOOK, "nesting", "List what cd has entered.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        List<Position.Place> path = repl.position().path();
        for (int depth = 0; depth < path.size(); depth++) {
            Scope scope = repl.position().scopeOf(path.get(depth));
            repl.screen().line(depth + ". " + path.get(depth).name() + " (" + ValuePrinter.nameOf(scope.type()) + ")");
        }
    }
}
