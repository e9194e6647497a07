package io.github.junitpry.internal.prompt.command;

import io.github.junitpry.Session;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.link.Cancellation;
import io.github.junitpry.internal.prompt.extend.UserCommands;

/** A command that was added through {@code Pry.commands()}. */
public record AddedCommand(UserCommands.Added added, Session session, InterpolatedValue expressions)
        implements Command {
    static CommandSpec specOf(UserCommands.Added added) {
        return new CommandSpec(CommandSpec.Group.ADDED, added.name(), added.summary()).takes(CommandSpec.Operand.RAW);
    }

    @Override
    public void run(Arguments arguments) {
        String text = Interpolation.replace(arguments.operand(), expressions::of);
        try {
            added.action().run(session, text);
        } catch (Cancellation.Cancelled | UserException ours) {
            throw ours;
        } catch (Exception | Error failure) {
            throw new UserException("command '" + added.name() + "' failed: " + failure);
        }
    }
}
