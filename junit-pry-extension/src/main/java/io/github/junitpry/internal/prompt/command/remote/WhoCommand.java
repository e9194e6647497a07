package io.github.junitpry.internal.prompt.command.remote;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.value.TypeNames;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.extend.ServedClients;
import java.time.temporal.ChronoUnit;

/** Lists a server's clients. */
public record WhoCommand(ServedClients clients, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.REMOTE, "who", "List the clients of this process's served objects.")
            .yielding();

    @Override
    public void run(Arguments arguments) {
        Text text = new Text();
        for (ServedClients.ConnectedUser visitor : clients.all()) {
            text.add(Style.MARKER, visitor.screen() == screen ? "=> " : "   ")
                    .add(visitor.name() + " on "
                            + TypeNames.of(visitor.subject().getClass()) + ", since "
                            + visitor.since().truncatedTo(ChronoUnit.SECONDS))
                    .newline();
        }
        screen.page(text.spans().isEmpty() ? Text.of("No client is at a served object.\n") : text);
    }
}
