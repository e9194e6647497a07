package io.github.junitpry.internal.prompt.command.look;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.debug.value.Values;
import io.github.junitpry.internal.java.proxy.Proxies;
import io.github.junitpry.internal.java.proxy.Target;
import io.github.junitpry.internal.java.scope.Scope;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.ValuePrinter;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Lists what a scope or an object holds. */
public record LsCommand(Position position, Evaluation evaluation, Values values, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.LOOK,
                    "ls [EXPR]",
                    "List the locals, fields and methods in scope, or those of an object or class.")
            .alias(",loc")
            .takes(CommandSpec.Operand.JAVA)
            .flag("-l", "Only the locals, each with its value. ,loc does the same.")
            .flag("-m", "Only the methods.")
            .flag("-G --grep PATTERN", "Only the names that match.")
            .example("ls -G item cart");

    @Override
    public void run(Arguments arguments) {
        Predicate<String> wanted =
                arguments.pattern("-G").map(Pattern::asPredicate).orElse(name -> true);
        Scope scope = position.scope();
        boolean onlyLocals = arguments.has("-l") || arguments.calledAs(",loc");
        Text text = onlyLocals ? locals(wanted) : members(scope, arguments, wanted);
        if (!scope.namesLocals() && arguments.operand().isEmpty()) {
            text.add(Style.NOTE, "This class was compiled without the names of its locals. Compile it with -g.\n");
        }
        screen.page(text.spans().isEmpty() ? Text.of(onlyLocals ? "No locals here.\n" : "Nothing to list.\n") : text);
    }

    private Text locals(Predicate<String> wanted) {
        Text text = new Text();
        evaluation.localNames().stream()
                .filter(wanted)
                .forEach(name -> text.add(name + " = ")
                        .add(ValuePrinter.brief(evaluation.local(name)))
                        .newline());
        return text;
    }

    private Text members(Scope scope, Arguments arguments, Predicate<String> wanted) {
        String operand = arguments.operand();
        Object value = operand.isEmpty()
                ? scope.instanceOf(scope.type())
                : evaluation.classOrValue(operand).value();
        if (value == null && !operand.isEmpty()) {
            throw arguments.wrong(operand, "this is null, so it has no members");
        }
        Class<?> type = value instanceof Class<?> itself
                ? itself
                : value == null ? scope.type() : Proxies.classBehind(value.getClass());
        MemberList list = new MemberList(values, wanted);
        list.addMethods(type);
        if (!arguments.has("-m")) {
            Target target = value == null ? null : values.proxies().targetOf(value);
            list.addFields(type, value instanceof Class<?> || target instanceof Target.Absent ? null : value);
            if (target instanceof Target.Absent absent) {
                list.text()
                        .add(Style.NOTE, "This is a " + absent.description() + ". " + absent.remedy())
                        .newline();
            }
            list.addNames("locals:", operand.isEmpty() ? evaluation.localNames() : List.of());
        }
        return list.text();
    }
}
