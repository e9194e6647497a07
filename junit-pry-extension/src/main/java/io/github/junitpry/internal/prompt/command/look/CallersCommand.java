package io.github.junitpry.internal.prompt.command.look;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.look.CodeLookup;
import io.github.junitpry.internal.debug.look.CodeSearch;
import io.github.junitpry.internal.debug.look.CodeTarget;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;

/** Searches the project's bytecode for calls of a method. */
public record CallersCommand(CodeLookup code, CodeSearch search, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.LOOK,
                    "callers Class#method",
                    "List the lines of the project that call a method or refer to it.")
            .takes(CommandSpec.Operand.CODE)
            .example("callers Cart#add");

    @Override
    public void run(Arguments arguments) {
        CodeTarget target = code.named(arguments.operand());
        if (target.method() == null) {
            throw arguments.wrong(arguments.operand(), "callers takes a method");
        }
        String lines =
                search.callersOf(target).stream().map(caller -> caller + "\n").collect(joining());
        screen.page(Text.of(lines.isEmpty() ? "Nothing in the project calls " + target.label() + ".\n" : lines));
    }
}
