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

/** Lists the calls in a method's bytecode. */
public record CalleesCommand(CodeLookup code, CodeSearch search, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.LOOK,
                    "callees Class#method",
                    "List what a method and its lambdas call or refer to, with the line of each call.")
            .takes(CommandSpec.Operand.CODE)
            .example("callees Cart#total")
            .yielding();

    @Override
    public void run(Arguments arguments) {
        CodeTarget target = code.named(arguments.operand());
        if (target.method() == null) {
            throw arguments.wrong(arguments.operand(), "callees takes a method");
        }
        String lines =
                search.calleesOf(target).stream().map(call -> call + "\n").collect(joining());
        screen.page(Text.of(lines.isEmpty() ? target.label() + " calls nothing.\n" : lines));
    }
}
