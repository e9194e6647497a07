package io.github.junitpry.internal.prompt.command.look;

import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.look.CodeLookup;
import io.github.junitpry.internal.debug.look.CodeSearch;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import java.util.function.Predicate;

/** Searches for methods by name. */
public record FindMethodCommand(CodeLookup code, CodeSearch search, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.LOOK,
                    "find-method PATTERN [CLASS]",
                    "List the methods whose names match: the project's, or those of one class.")
            .example("find-method total");

    @Override
    public void run(Arguments arguments) {
        String[] words = arguments.requiredOperand().split("\\s+", 2);
        Predicate<String> wanted =
                arguments.toPattern("(?i)" + Arguments.unquoted(words[0])).asPredicate();
        Text text = new Text();
        search.methodsNamed(wanted, words.length > 1 ? code.named(words[1]).type() : null)
                .forEach(method -> text.add(method.className() + "#" + method.name() + "("
                        + String.join(", ", method.parameterTypes()) + ")\n"));
        screen.page(text.spans().isEmpty() ? Text.of("No method matches.\n") : text);
    }
}
