package io.github.junitpry.internal.prompt.command.fix;

import io.github.junitpry.internal.debug.fix.NewTests;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.PositionView;
import java.io.IOException;

/** Keeps the new test. */
public record SaveTestCommand(NewTests newTests, PositionView view) implements Command {
    public static final CommandSpec SPEC =
            new CommandSpec(CommandSpec.Group.FIX, "save-test", "Add the new test to this test's file.");

    @Override
    public void run(Arguments arguments) throws IOException {
        view.wrote(newTests.save());
    }
}
