package io.github.junitpry.internal.debug.reload;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.project.source.Bytecode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Detects edits that renumber lambdas or anonymous classes. javac numbers them by position, so after an edit that moves
 * them, a hot swap would give existing objects each other's code.
 */
final class RenumberingCheck {
    private static final Pattern LAMBDA = Pattern.compile("lambda\\$(.*)\\$\\d+");

    /** A lambda or anonymous class, and those that it could be taken for. */
    private record Numbered(String kin, String before, String after, boolean isMadeAsBefore) {
        boolean isChanged() {
            return !before.equals(after);
        }
    }

    private RenumberingCheck() {}

    static boolean mayExchangeLambdas(ClassNode before, ClassNode after) {
        List<Numbered> lambdas = new ArrayList<>();
        for (MethodNode method : after.methods) {
            Matcher name = LAMBDA.matcher(method.name);
            MethodNode old = Bytecode.method(before, method.name, method.desc);
            if (name.matches() && old != null) {
                String maker = name.group(1).replaceFirst("^new$", "<init>").replaceFirst("^static$", "<clinit>");
                lambdas.add(new Numbered(
                        maker + method.desc,
                        Bytecode.codeOf(old),
                        Bytecode.codeOf(method),
                        code(before, maker).equals(code(after, maker))));
            }
        }
        return mayBeExchanged(lambdas);
    }

    static boolean mayExchangeClasses(List<ClassChange> changes) {
        Map<String, Numbered> classes = new HashMap<>();
        for (ClassChange change : changes) {
            ClassNode before = change.before();
            ClassNode after = change.after();
            if (before != null && after.outerClass != null) {
                if (!Objects.equals(before.outerMethod, after.outerMethod)) {
                    return true;
                }
                boolean isMadeAsBefore = changes.stream()
                        .filter(outer -> outer.after().name.equals(after.outerClass))
                        .allMatch(outer -> outer.before() != null
                                && code(outer.before(), after.outerMethod)
                                        .equals(code(outer.after(), after.outerMethod)));
                classes.putIfAbsent(
                        after.name,
                        new Numbered(
                                after.name.replaceFirst("\\$\\d+(?=[^$]*$)", "")
                                        + after.outerMethod
                                        + after.superName
                                        + after.interfaces,
                                namelessCode(before),
                                namelessCode(after),
                                isMadeAsBefore));
            }
        }
        return mayBeExchanged(classes.values());
    }

    /** One that has changed alone is known by elimination. Several are, only if none has another's code and their maker is the same. */
    private static boolean mayBeExchanged(Collection<Numbered> all) {
        return all.stream().filter(Numbered::isChanged).collect(Collectors.groupingBy(Numbered::kin)).values().stream()
                .filter(changed -> changed.size() > 1)
                .anyMatch(changed -> changed.stream()
                        .anyMatch(one -> !one.isMadeAsBefore()
                                || changed.stream()
                                        .anyMatch(other -> other.before().equals(one.after()))));
    }

    /** That of all methods of a name. Null stands for the initializers. */
    private static List<String> code(ClassNode type, @Nullable String name) {
        return type.methods.stream()
                .filter(method -> name == null ? method.name.startsWith("<") : method.name.equals(name))
                .map(Bytecode::codeOf)
                .toList();
    }

    private static String namelessCode(ClassNode type) {
        ClassNode nameless = new ClassNode();
        type.accept(new ClassRemapper(nameless, new SimpleRemapper(Opcodes.ASM9, type.name, "Anonymous")));
        return nameless.methods.stream().map(Bytecode::codeOf).collect(joining());
    }
}
