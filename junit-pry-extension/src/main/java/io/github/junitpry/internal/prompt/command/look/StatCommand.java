package io.github.junitpry.internal.prompt.command.look;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.look.CodeLookup;
import io.github.junitpry.internal.debug.look.CodeTarget;
import io.github.junitpry.internal.project.source.ClassPath;
import io.github.junitpry.internal.project.source.Members;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.project.source.Sources;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.util.List;
import java.util.stream.Stream;

/** Shows the facts about a method or class. */
public record StatCommand(Sources sources, CodeLookup code, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.LOOK,
                    "stat [TARGET]",
                    "Show a method's or class's signature, annotations and origin.")
            .takes(CommandSpec.Operand.CODE)
            .example("stat Cart#total");

    @Override
    public void run(Arguments arguments) {
        CodeTarget target = code.named(arguments.operand());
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
        row(text, "Source", sources.of(type).map(SourceFile::name).orElse("not found"));
        screen.page(text);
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
