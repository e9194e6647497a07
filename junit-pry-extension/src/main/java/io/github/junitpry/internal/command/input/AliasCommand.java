package io.github.junitpry.internal.command.input;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives an input a short name. */
public final class AliasCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.INPUT,
                        "alias [NAME INPUT]",
                        "Make NAME stand for the start of an input. Alone, list the aliases.")
                .takes(Manual.Operand.RAW)
                .example("alias total cart.total()");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Map<String, String> aliases = repl.desk().commands().aliases();
        if (arguments.operand().isEmpty()) {
            repl.screen()
                    .line(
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
