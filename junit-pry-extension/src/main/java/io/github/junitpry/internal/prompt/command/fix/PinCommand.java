package io.github.junitpry.internal.prompt.command.fix;

import io.github.junitpry.internal.debug.fix.Pins;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.PositionView;
import java.io.IOException;

/** Turns a value into an assertion in the test. */
public record PinCommand(Pins pins, PositionView view) implements Command {

    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.FIX,
                    "pin EXPR",
                    "Write an assertion of the value that EXPR has now above the marked line.")
            .takes(CommandSpec.Operand.JAVA)
            .example("pin cart.total()")
            .onlyInThePresent();

    @Override
    public void run(Arguments arguments) throws IOException {
        view.wrote(pins.pin(arguments.requiredOperand().replaceFirst(";\\s*$", "")));
    }
}
