package io.github.junitpry.internal.command.input;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.CommandSet;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.Nearest;

/** Lists the commands, or explains one. */
public final class HelpCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.INPUT, "help [NAME]", "List the commands, or give one's flags and an example.")
                .takes(Manual.Operand.COMMAND)
                .example("help break");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        CommandSet commands = repl.desk().commands();
        String name = arguments.operand();
        if (name.isEmpty()) {
            repl.screen().page(HelpText.overview(commands.all()));
        } else if (commands.aliases().containsKey(name)) {
            repl.screen().line(name + " is an alias of " + commands.aliases().get(name));
        } else {
            Command command = commands.named(name.equals(".") ? ".CMD" : name)
                    .orElseThrow(() -> Mistake.at(
                            "help " + name,
                            "help ".length(),
                            "there is no such command." + Nearest.hint(name, commands.names())));
            repl.screen().page(HelpText.of(command.manual()));
        }
    }
}
