package io.github.junitpry.internal.command.look;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.eval.GeneratedNames;
import io.github.junitpry.internal.javac.SourceDeclaration;
import io.github.junitpry.internal.scope.Scope;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.source.Members;
import io.github.junitpry.internal.source.SourceFile;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.Tokens;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The class or method that a command's operand names.
 *
 * @param method null for the class itself
 */
public record Target(Class<?> type, @Nullable String method) {
    private static final Pattern MEMBER =
            Pattern.compile("(?s)(.*?)(#|::|\\.|^)([\\w$]+)(\\(.*\\))?", Pattern.UNICODE_CHARACTER_CLASS);

    /** Reads {@code Class}, {@code Class#method}, {@code expr}, {@code expr.method} or {@code method}; nothing means here. */
    public static Target of(String text, Repl repl) {
        Scope scope = repl.position().scope();
        if (text.isEmpty()) {
            return new Target(scope.type(), scope.methodName().isEmpty() ? null : scope.methodName());
        }
        Matcher member = MEMBER.matcher(text);
        if (!member.matches()
                || text.startsWith("new ")
                || repl.evaluator().names().classNamed(text).isPresent()) {
            return new Target(classOf(text, repl), null);
        }
        String name = member.group(3);
        List<Class<?>> owners = member.group(1).isEmpty()
                ? Stream.<Class<?>>iterate(scope.type(), Objects::nonNull, Class::getEnclosingClass)
                        .toList()
                : List.of(classOf(member.group(1), repl));
        for (Class<?> owner : owners) {
            if (name.equals("new")) {
                return new Target(owner, "<init>");
            }
            if (Members.hierarchy(owner).stream()
                    .flatMap(Members::declared)
                    .anyMatch(method -> method.getName().equals(name))) {
                return new Target(Members.methods(owner, name).get(0).getDeclaringClass(), name);
            }
        }
        if (member.group(2).matches("#|::")) {
            Members.methods(owners.get(0), name);
        }
        return new Target(classOf(text, repl), null);
    }

    /** A variable gives its value's class. Anything that could have an effect is only typed, not run. */
    private static Class<?> classOf(String text, Repl repl) {
        String first = Tokens.of(text).get(0).text();
        if (text.matches("([a-z]\\w*\\.)*\\p{Lu}[\\w$]*(\\.\\p{Lu}\\w*\\p{Ll}\\w*|\\.<anonymous \\w+>)*")
                && !repl.evaluator().names().isVariable(first)) {
            return repl.classNamed(text);
        }
        Object value = text.matches("[\\w$.]+") ? repl.evaluator().valueOf(text).value() : null;
        boolean isPlain = value != null
                && !value.getClass().getName().contains("$$")
                && !value.getClass().getName().contains("$MockitoMock");
        return isPlain ? requireNonNull(value).getClass() : repl.evaluator().typeOf(text);
    }

    /** The version of the source that a frame runs. */
    public static SourceFile sourceAt(Location at, Repl repl) {
        return repl.bench().sources().of(at).orElseGet(() -> new Target(at.type(), null).source(repl));
    }

    public SourceFile source(Repl repl) {
        return repl.bench()
                .sources()
                .of(type)
                .orElseThrow(
                        () -> new Mistake(
                                "no source was found for " + GeneratedNames.hide(type.getName()) + ". "
                                        + (type.getClassLoader() == null
                                                ? "This JDK has no lib/src.zip; install its sources."
                                                : "Fetch it with mvn dependency:sources, or name its folder or jar in junit.pry.sources.")));
    }

    /** Each overload of the method, or the class. */
    public List<SourceDeclaration> declarations(Repl repl) {
        SourceFile file = source(repl);
        if (!file.isJava()) {
            throw new Mistake(file.name() + " is not Java. Read it with cat or whereami.");
        }
        List<SourceDeclaration> found = SourceDeclaration.find(
                file,
                type,
                method,
                repl.bench().compilers().of(repl.home()).javac().get());
        if (found.isEmpty()) {
            throw new Mistake(label() + " is not written in " + file.name()
                    + ": the compiler generated it. Try the class itself.");
        }
        return found;
    }

    public String label() {
        return Location.shortName(type) + (method == null ? "" : "#" + method);
    }
}
