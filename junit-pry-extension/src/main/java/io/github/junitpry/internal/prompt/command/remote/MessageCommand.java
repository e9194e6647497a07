package io.github.junitpry.internal.prompt.command.remote;

import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.InterpolatedValue;
import io.github.junitpry.internal.prompt.command.Interpolation;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.extend.ServedClients;

/** Sends a message to other clients. */
public record MessageCommand(ServedClients clients, InterpolatedValue expressions, Screen screen) implements Command {
    public static final CommandSpec TO_THIS_OBJECT = spec("^", "Message the other clients on this object.");
    public static final CommandSpec TO_EVERYONE = spec("^^", "Message every client of this process.");

    private static CommandSpec spec(String name, String summary) {
        return new CommandSpec(CommandSpec.Group.REMOTE, name + " TEXT", summary)
                .takes(CommandSpec.Operand.RAW)
                .example(name + " clearing the cache now");
    }

    @Override
    public void run(Arguments arguments) {
        String message = Interpolation.replace(arguments.requiredOperand(), expressions::of);
        if (clients.tell(screen, message, arguments.calledAs("^^") || arguments.calledAs(",^^")) == 0) {
            screen.note("No one else is here.");
        }
    }
}
