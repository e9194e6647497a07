package io.github.junitpry.internal.prompt.command.run;

import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import java.util.function.Consumer;

/** Steps into an input. */
public record DebugCommand(Consumer<String> debugger) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.RUN,
                    "debug EXPR",
                    "Step into an input, with breakpoints on. Its value and this stop are shown when it returns.")
            .takes(CommandSpec.Operand.JAVA)
            .example("debug cart.total()")
            .onlyInThePresent()
            .yielding();

    @Override
    public void run(Arguments arguments) {
        debugger.accept(arguments.requiredOperand());
    }
}
