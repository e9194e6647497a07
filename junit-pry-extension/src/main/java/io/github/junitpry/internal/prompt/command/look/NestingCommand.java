package io.github.junitpry.internal.prompt.command.look;

import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.debug.value.TypeNames;
import io.github.junitpry.internal.java.scope.Scope;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import java.util.List;

/** Lists the steps of {@code cd}. */
public record NestingCommand(Position position, Screen screen) implements Command {
    public static final CommandSpec SPEC =
            new CommandSpec(CommandSpec.Group.LOOK, "nesting", "List what cd has entered.");

    @Override
    public void run(Arguments arguments) {
        List<Position.Place> path = position.path();
        for (int depth = 0; depth < path.size(); depth++) {
            Scope scope = position.scopeOf(path.get(depth));
            screen.line(depth + ". " + path.get(depth).name() + " (" + TypeNames.of(scope.type()) + ")");
        }
    }
}
