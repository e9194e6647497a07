package io.github.junitpry.internal.command.look;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.source.ClassPath;
import io.github.junitpry.internal.source.Members;
import io.github.junitpry.internal.source.SourceFile;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.util.List;
import java.util.stream.Stream;

/** Shows the facts about a method or class. */
public final class StatCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.LOOK,
                        "stat [TARGET]",
                        "Show a method's or class's signature, annotations and origin.")
                .takes(Manual.Operand.CODE)
                .example("stat Cart#total");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Target target = Target.of(arguments.operand(), repl);
        Class<?> type = target.type();
        String method = target.method();
        Text text = Text.of(Style.HEADING, target.label()).newline();
        List<? extends Executable> overloads = method == null
                ? List.of()
                : method.equals("<init>") ? List.of(type.getDeclaredConstructors()) : Members.methods(type, method);
        for (Executable each : overloads) {
            row(text, "Signature", each.toGenericString());
            row(text, "Annotations", annotationsOf(each));
        }
        if (method == null) {
            row(
                    text,
                    "Supertypes",
                    Members.hierarchy(type).stream()
                            .skip(1)
                            .map(Class::getSimpleName)
                            .collect(joining(", ")));
            row(text, "Annotations", annotationsOf(type));
        }
        row(text, "Owner", type.toGenericString());
        row(text, "Loaded from", String.valueOf(requireNonNullElse(ClassPath.locationOf(type), type.getModule())));
        row(
                text,
                "Source",
                repl.bench().sources().of(type).map(SourceFile::name).orElse("not found"));
        repl.screen().page(text);
    }

    private static String annotationsOf(AnnotatedElement element) {
        return Stream.of(element.getAnnotations())
                .map(each -> "@" + each.annotationType().getSimpleName())
                .collect(joining(" "));
    }

    private static void row(Text text, String label, String value) {
        text.add(value.isEmpty() ? "" : String.format("  %-12s %s\n", label + ":", value));
    }
}
