package io.github.junitpry.internal.command.look;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.scope.Binding;
import io.github.junitpry.internal.scope.Scope;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;
import io.github.junitpry.internal.value.ValuePrinter;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lists what a scope or an object holds. */
public final class LsCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.LOOK,
                        "ls [EXPR]",
                        "List the locals, fields and methods in scope, or those of an object or class.")
                .alias(",loc")
                .takes(Manual.Operand.JAVA)
                .flag("-l", "Only the locals, each with its value. ,loc does the same.")
                .flag("-m", "Only the methods.")
                .flag("-G --grep PATTERN", "Only the names that match.")
                .example("ls -G item cart");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Predicate<String> wanted =
                arguments.pattern("-G").map(Pattern::asPredicate).orElse(name -> true);
        Scope scope = repl.position().scope();
        boolean onlyLocals = arguments.has("-l") || arguments.calledAs(",loc");
        Text text = onlyLocals ? locals(repl, scope, wanted) : members(repl, scope, arguments, wanted);
        if (!scope.namesLocals() && arguments.operand().isEmpty()) {
            text.add(Style.NOTE, "This class was compiled without the names of its locals. Compile it with -g.\n");
        }
        repl.screen()
                .page(text.spans().isEmpty() ? Text.of(onlyLocals ? "No locals here.\n" : "Nothing to list.\n") : text);
    }

    private static List<String> localNames(Repl repl, Scope scope) {
        return Stream.concat(scope.localNames().stream(), repl.test().declarations().variableNames().stream())
                .distinct()
                .toList();
    }

    private static Text locals(Repl repl, Scope scope, Predicate<String> wanted) {
        Text text = new Text();
        for (String name : localNames(repl, scope).stream().filter(wanted).toList()) {
            Binding declared = repl.test().declarations().variable(name, scope);
            text.add(name + " = ");
            try {
                text.add(repl.bench()
                        .glance(
                                requireNonNull(declared != null ? declared.cell() : scope.cell(name))
                                        .get(),
                                ValuePrinter.BRIEF));
            } catch (Mistake unknown) {
                text.add(Style.NOTE, "(not kept by the JVM)");
            }
            text.newline();
        }
        return text;
    }

    private static Text members(Repl repl, Scope scope, Arguments arguments, Predicate<String> wanted) {
        String operand = arguments.operand();
        Optional<Class<?>> named = operand.isEmpty() || repl.evaluator().names().isVariable(operand)
                ? Optional.empty()
                : repl.evaluator().names().classNamed(operand);
        Object value = operand.isEmpty()
                ? scope.instanceOf(scope.type())
                : named.isPresent()
                        ? named.get()
                        : repl.evaluator().valueOf(operand).value();
        if (value == null && !operand.isEmpty()) {
            throw arguments.wrong(operand, "this is null, so it has no members");
        }
        Class<?> type = value instanceof Class<?> itself ? itself : value == null ? scope.type() : value.getClass();
        MemberList list = new MemberList(repl, wanted);
        list.addMethods(type);
        if (!arguments.has("-m")) {
            list.addFields(type, value instanceof Class<?> ? null : value);
            list.addNames("locals:", operand.isEmpty() ? localNames(repl, scope) : List.of());
        }
        return list.text();
    }
}
