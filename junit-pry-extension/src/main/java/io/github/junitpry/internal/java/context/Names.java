package io.github.junitpry.internal.java.context;

import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.java.scope.Nesting.Level;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Looks up the simple names that are defined in a scope, without the compiler. */
public final class Names {
    private final InputContext context;

    public Names(InputContext context) {
        this.context = context;
    }

    public boolean isVariable(String name) {
        return context.scope().cell(name) != null
                || context.declarations().variable(name, context.scope()) != null
                || context.nesting().levels().stream()
                        .anyMatch(level -> context.classes().hasField(level.type(), name));
    }

    /** Variables, and methods with an opening bracket. */
    public Set<String> inScope() {
        Set<String> names = new TreeSet<>(context.scope().localNames());
        names.addAll(context.declarations().variableNames());
        names.addAll(context.declarations().classes().keySet());
        names.addAll(context.nesting().localClasses().keySet());
        context.declarations().methods().forEach(method -> names.add(method.outline().name + "("));
        for (Level level : context.nesting().levels()) {
            for (ClassNode type : context.classes().hierarchy(level.outline())) {
                int hidden = Opcodes.ACC_SYNTHETIC | (type == level.outline() ? 0 : Opcodes.ACC_PRIVATE);
                type.fields.stream()
                        .filter(field -> (field.access & hidden) == 0)
                        .forEach(field -> names.add(field.name));
                type.methods.stream()
                        .filter(method -> (method.access & hidden) == 0 && !method.name.startsWith("<"))
                        .forEach(method -> names.add(method.name + "("));
                type.innerClasses.stream()
                        .filter(row -> type.name.equals(row.outerName))
                        .forEach(row -> names.add(row.innerName));
            }
        }
        return names;
    }

    /** The class that a simple or qualified name means here. */
    public Optional<Class<?>> classNamed(String name) {
        String first = name.replaceFirst("\\..*", "");
        String rest = name.substring(first.length());
        Stream<@Nullable String> members = context.nesting().levels().stream()
                .flatMap(level -> context.classes().hierarchy(level.outline()).stream())
                .map(type -> type.name.replace('/', '.') + "$" + first);
        Stream<@Nullable String> declared = Stream.of(
                context.declarations().classes().get(first),
                context.nesting().localClasses().get(first));
        return Stream.concat(
                        Stream.concat(declared, members),
                        Stream.of(context.imports().typeNamed(first), first))
                .filter(Objects::nonNull)
                .map(outer -> context.classes().named(outer + rest))
                .filter(Objects::nonNull)
                .findFirst()
                .flatMap(type -> load(type.name));
    }

    /** The classes that some Java calls by their simple names to reach a member. */
    public List<Class<?>> classesIn(String java) {
        Tokens tokens = Tokens.of(java);
        return IntStream.range(0, tokens.size())
                .filter(i -> tokens.get(i).isName()
                        && Character.isUpperCase(tokens.get(i).text().charAt(0))
                        && tokens.get(i + 1).is("."))
                .mapToObj(i -> tokens.get(i).text())
                .distinct()
                .flatMap(name -> classNamed(name).stream())
                .toList();
    }

    /** Whether a simple name means something that was declared at the prompt. */
    public boolean isDeclaredAtPrompt(String name) {
        Declarations declarations = context.declarations();
        return declarations.variable(name, context.scope()) != null
                || declarations.classes().containsKey(name)
                || declarations.methods().stream()
                        .anyMatch(method -> method.outline().name.equals(name));
    }

    /** The shortest name that means the class here. */
    public String nameOf(Class<?> type) {
        if (type.isArray()) {
            return nameOf(type.getComponentType()) + "[]";
        }
        if (type.isPrimitive()
                || classNamed(type.getSimpleName()).filter(type::equals).isPresent()) {
            return type.getSimpleName();
        }
        return type.isMemberClass() ? nameOf(type.getEnclosingClass()) + "." + type.getSimpleName() : type.getName();
    }

    /** The imports that give the names in some Java the meaning that they have at the prompt. */
    public List<String> importsFor(String java) {
        Tokens tokens = Tokens.of(java);
        Set<String> own = inScope();
        Set<String> names = new LinkedHashSet<>();
        for (int i = 0; i < tokens.size(); i++) {
            String name = tokens.get(i).text();
            boolean isCall = tokens.get(i + 1).is("(");
            if (tokens.get(i).isName()
                    && !tokens.get(i - 1).is(".", "::")
                    && (isCall || Character.isUpperCase(name.charAt(0)))
                    && !own.contains(name)
                    && !(isCall && own.contains(name + "("))) {
                names.add(name);
            }
        }
        return context.imports().needed(names);
    }

    private Optional<Class<?>> load(String name) {
        try {
            return Optional.of(context.classes().load(name));
        } catch (ClassNotFoundException | LinkageError e) {
            return Optional.empty();
        }
    }
}
