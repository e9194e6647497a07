package io.github.junitpry.internal.java.input;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One statement or expression of an input, or declarations that are compiled together. Offsets count in the input.
 *
 * @param text as long as what was typed, less a last semicolon
 * @param ownBodies the classes that it holds, inside which {@code this} keeps its meaning
 * @param narrowAccess for each method of those that is protected or package-private, where that is written or would be
 * @param resources the variables that it names as the resource of a {@code try}, which have to look final
 */
public record Snippet(
        Form form,
        String text,
        int start,
        List<Declarator> declared,
        List<Range> ownBodies,
        List<Range> narrowAccess,
        Set<String> resources) {
    public enum Form {
        /** An expression that is a method call, and so may be void. */
        CALL,
        EXPRESSION,
        /** An expression that {@code var} refuses: {@code null}, or the assignment of a lambda. */
        OBJECT,
        /** A switch that parses as an expression and as a statement. Only its types tell which it is. */
        SWITCH,
        VARIABLES,
        STATEMENT,
        /** A statement whose pattern variables are in scope after it. */
        BINDINGS,
        /** Methods and classes. */
        MEMBERS,
        /** The same, each made static so that a record or enum among them can use the others. */
        STATIC_MEMBERS,
        IMPORT
    }

    public record Range(int start, int end) {}

    /** Something that a snippet declares. */
    public sealed interface Declarator {
        String name();
    }

    public record Variable(String name, boolean initialized) implements Declarator {}

    /** A method with its parameters' types as they were typed, or a class, which has none. */
    public record Declaration(String name, @Nullable List<String> parameters, int start, boolean isStatic)
            implements Declarator {
        public boolean isClass() {
            return parameters == null;
        }

        boolean isReplacedBy(Declaration other) {
            return name.equals(other.name) && Objects.equals(parameters, other.parameters);
        }
    }

    static Snippet plain(Form form, String text, int start) {
        return new Snippet(form, text, start, List.of(), List.of(), List.of(), Set.of());
    }

    public int end() {
        return start + text.length();
    }

    public Snippet as(Form other) {
        return new Snippet(other, text, start, declared, ownBodies, narrowAccess, resources);
    }

    public List<Variable> variables() {
        return declared.stream()
                .filter(Variable.class::isInstance)
                .map(Variable.class::cast)
                .toList();
    }

    public List<Declaration> members() {
        return declared.stream()
                .filter(Declaration.class::isInstance)
                .map(Declaration.class::cast)
                .toList();
    }

    public boolean declaresMethod(String name, int arity) {
        return members().stream()
                .anyMatch(member -> member.name().equals(name)
                        && member.parameters() != null
                        && member.parameters().size() == arity);
    }

    /** {@code offset} counts in {@link #text}. */
    public boolean isInOwnClass(int offset) {
        return ownBodies.stream().anyMatch(body -> body.start() <= start + offset && start + offset < body.end());
    }

    /** Both as one. What lies between them is blank, so that offsets stay. */
    Snippet with(Snippet other) {
        int first = Math.min(start, other.start);
        StringBuilder both = new StringBuilder(" ".repeat(Math.max(end(), other.end()) - first));
        for (Snippet part : List.of(this, other)) {
            for (int i = 0; i < part.text.length(); i++) {
                if (part.text.charAt(i) != ' ') {
                    both.setCharAt(part.start - first + i, part.text.charAt(i));
                }
            }
        }
        return new Snippet(
                form,
                both.toString(),
                first,
                Stream.concat(declared.stream(), other.declared.stream()).toList(),
                Stream.concat(ownBodies.stream(), other.ownBodies.stream()).toList(),
                Stream.concat(narrowAccess.stream(), other.narrowAccess.stream())
                        .toList(),
                Stream.concat(resources.stream(), other.resources.stream()).collect(Collectors.toSet()));
    }
}
