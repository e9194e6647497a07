package io.github.junitpry.internal.prompt.command.input;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSet;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives an input a short name. */
public record AliasCommand(CommandSet commands, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.INPUT,
                    "alias [NAME INPUT]",
                    "Make NAME stand for the start of an input. Alone, list the aliases.")
            .takes(CommandSpec.Operand.RAW)
            .example("alias total cart.total()");

    @Override
    public void run(Arguments arguments) {
        Map<String, String> aliases = commands.aliases();
        if (arguments.operand().isEmpty()) {
            screen.line(
                    aliases.isEmpty()
                            ? "No aliases."
                            : aliases.entrySet().stream()
                                    .map(each -> each.getKey() + " = " + each.getValue())
                                    .collect(joining("\n")));
            return;
        }
        Matcher parts =
                Pattern.compile("([^\\s,.=][^\\s=]*)(?:\\s*=\\s*|\\s+)(\\S.*)").matcher(arguments.operand());
        if (!parts.matches()) {
            throw arguments.wrong(arguments.operand(), "give a one-word name and then what it stands for");
        }
        String meaning = parts.group(2);
        aliases.put(parts.group(1), meaning.matches("\"[^\"]*\"|'[^']*'") ? Arguments.unquoted(meaning) : meaning);
    }
}
