package io.github.junitpry.internal.prompt.command.input;

import io.github.junitpry.internal.base.text.SpellingHints;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSet;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;

/** Lists the commands, or explains one. */
public record HelpCommand(CommandSet commands, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.INPUT, "help [NAME]", "List the commands, or give one's flags and an example.")
            .takes(CommandSpec.Operand.COMMAND)
            .example("help break");

    @Override
    public void run(Arguments arguments) {

        String name = arguments.operand();
        if (name.isEmpty()) {
            screen.page(HelpText.overview(commands.all()));
        } else if (commands.aliases().containsKey(name)) {
            screen.line(name + " is an alias of " + commands.aliases().get(name));
        } else {
            CommandSpec spec = commands.named(name.equals(".") ? ".CMD" : name)
                    .orElseThrow(() -> UserException.at(
                            "help " + name,
                            "help ".length(),
                            "there is no such command." + SpellingHints.hint(name, commands.names())));
            screen.page(HelpText.of(spec));
        }
    }
}
