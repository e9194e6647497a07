package io.github.junitpry.internal.command.look;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.source.ClassFinder;
import io.github.junitpry.internal.source.Members;
import io.github.junitpry.internal.text.Text;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Searches for methods by name. */
public final class FindMethodCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.LOOK,
                        "find-method PATTERN [CLASS]",
                        "List the methods whose names match: the project's, or those of one class.")
                .example("find-method total");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        String[] words = arguments.requiredOperand().split("\\s+", 2);
        Predicate<String> wanted =
                arguments.toPattern("(?i)" + Arguments.unquoted(words[0])).asPredicate();
        ClassFinder finder = repl.classes();
        Stream<String> classes = words.length > 1
                ? Members.hierarchy(Target.of(words[1], repl).type()).stream().map(Class::getName)
                : finder.projectClasses();
        Text text = new Text();
        classes.forEach(name -> {
            ClassNode type = finder.parse(name, ClassReader.SKIP_CODE);
            for (MethodNode method : type == null ? List.<MethodNode>of() : type.methods) {
                if ((method.access & Opcodes.ACC_SYNTHETIC) == 0
                        && !method.name.startsWith("<")
                        && wanted.test(method.name)) {
                    text.add(Stream.of(Type.getArgumentTypes(method.desc))
                            .map(parameter -> ClassFinder.simpleName(parameter.getClassName()))
                            .collect(joining(", ", finder.sourceName(name) + "#" + method.name + "(", ")\n")));
                }
            }
        });
        repl.screen().page(text.spans().isEmpty() ? Text.of("No method matches.\n") : text);
    }
}
