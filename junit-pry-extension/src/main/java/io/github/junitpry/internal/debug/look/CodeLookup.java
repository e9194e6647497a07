package io.github.junitpry.internal.debug.look;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.breakpoint.CodePlace;
import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.java.context.GeneratedNames;
import io.github.junitpry.internal.java.javac.SourceDeclaration;
import io.github.junitpry.internal.java.proxy.Proxies;
import io.github.junitpry.internal.java.scope.Scope;
import io.github.junitpry.internal.project.source.ClassFinder;
import io.github.junitpry.internal.project.source.Members;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.project.source.Sources;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the class or method that some text names, and its source. */
public record CodeLookup(Evaluation evaluation, Position position, Sources sources) {
    private static final Pattern MEMBER =
            Pattern.compile("(?s)(.*?)(#|::|\\.|^)([\\w$]+)(\\(.*\\))?", Pattern.UNICODE_CHARACTER_CLASS);
    private static final List<String> TEST_NAMES = List.of("%sTest", "%sTests", "%sIT", "Test%s");

    /** Reads {@code Class}, {@code Class#method}, {@code expr}, {@code expr.method} or {@code method}; nothing means here. */
    public CodeTarget named(String text) {
        Scope scope = position.scope();
        if (text.isEmpty()) {
            return new CodeTarget(scope.type(), scope.methodName().isEmpty() ? null : scope.methodName());
        }
        Matcher spaced = CodePlace.QUOTED_METHOD.matcher(text);
        if (spaced.matches()) {
            return new CodeTarget(
                    Members.methods(classOf(spaced.group(1)), spaced.group(2))
                            .get(0)
                            .getDeclaringClass(),
                    spaced.group(2));
        }
        Matcher member = MEMBER.matcher(text);
        if (!member.matches()
                || text.startsWith("new ")
                || evaluation.names().classNamed(text).isPresent()) {
            return new CodeTarget(classOf(text), null);
        }
        String name = member.group(3);
        List<Class<?>> owners = member.group(1).isEmpty()
                ? Stream.<Class<?>>iterate(scope.type(), Objects::nonNull, Class::getEnclosingClass)
                        .toList()
                : List.of(classOf(member.group(1)));
        for (Class<?> owner : owners) {
            if (name.equals("new")) {
                return new CodeTarget(owner, "<init>");
            }
            if (Members.hierarchy(owner).stream()
                    .flatMap(Members::declared)
                    .anyMatch(method -> Members.isNamed(method.getName(), name))) {
                return new CodeTarget(Members.methods(owner, name).get(0).getDeclaringClass(), name);
            }
        }
        if (member.group(2).matches("#|::")) {
            Members.methods(owners.get(0), name);
        }
        return new CodeTarget(classOf(text), null);
    }

    /** A variable gives its value's class. Anything that could have an effect is only typed, not run. */
    public Class<?> classOf(String text) {
        String first = Tokens.of(text).get(0).text();
        if (text.matches("([a-z]\\w*\\.)*\\p{Lu}[\\w$]*(\\.\\p{Lu}\\w*\\p{Ll}\\w*|\\.<anonymous \\w+>)*")
                && !evaluation.names().isVariable(first)) {
            return evaluation.classNamed(text);
        }
        Object value = text.matches("[\\w$.]+") ? evaluation.valueOf(text) : null;
        Class<?> type = value == null ? null : Proxies.classBehind(value.getClass());
        if (type == null || type.getName().contains("$$")) {
            return evaluation.evaluator().typeOf(text);
        }
        // A proxy may have several interfaces.
        Class<?> declared = type.isInterface() ? evaluation.evaluator().typeOf(text) : type;
        return declared.isInterface() && !declared.isAssignableFrom(type) ? declared : type;
    }

    public CodeTarget inFile(String fileName) {
        return new CodeTarget(evaluation.classes().fromFile(fileName).get(0), null);
    }

    /** A class's test, or the class that a test is of. */
    public CodeTarget partnerOf(Class<?> type) {
        Class<?> top = type.getNestHost();
        String tested = top.getSimpleName().replaceFirst("(Tests?|IT)$|^Test(?=\\p{Lu})", "");
        List<String> wanted = tested.equals(top.getSimpleName())
                ? TEST_NAMES.stream().map(form -> form.formatted(tested)).toList()
                : List.of(tested);
        ClassFinder classes = evaluation.classes();
        return classes.projectClasses()
                .filter(name -> wanted.contains(ClassFinder.simpleName(name)))
                .min(Comparator.comparing(name -> !name.startsWith(top.getPackageName() + ".")))
                .flatMap(classes::load)
                .map(found -> new CodeTarget(found, null))
                .orElseThrow(() -> new UserException(
                        "the project has no class " + String.join(" or ", wanted) + ". Name the one to edit."));
    }

    /** The version of the source that a frame runs. */
    public SourceFile sourceAt(Location at) {
        return sources.of(at).orElseGet(() -> sourceOf(at.type()));
    }

    public SourceFile sourceOf(Class<?> type) {
        return sources.of(type)
                .orElseThrow(
                        () -> new UserException(
                                "no source was found for " + GeneratedNames.hide(type.getName()) + ". "
                                        + (type.getClassLoader() == null
                                                ? "This JDK has no lib/src.zip; install its sources."
                                                : "Fetch it with mvn dependency:sources, or name its folder or jar in junit.pry.sources.")));
    }

    /** Each overload of the method, or the class. */
    public List<SourceDeclaration> declarationsOf(CodeTarget target) {
        SourceFile file = sourceOf(target.type());
        if (!file.isJava()) {
            throw new UserException(file.name() + " is not Java. Read it with cat or whereami.");
        }
        List<SourceDeclaration> found =
                SourceDeclaration.find(file, target.type(), target.method(), evaluation.javac());
        if (found.isEmpty()) {
            throw new UserException(target.label() + " is not written in " + file.name()
                    + ": the compiler generated it. Try the class itself.");
        }
        return found;
    }

    /** The target itself if it has Javadoc, else the nearest method that it overrides and that has some. */
    public Optional<CodeTarget> documented(CodeTarget asked) {
        return (asked.method() == null ? List.<Class<?>>of(asked.type()) : Members.hierarchy(asked.type()))
                .stream()
                        .filter(owner -> owner == asked.type()
                                || (Members.declared(owner)
                                                .anyMatch(method ->
                                                        method.getName().equals(asked.method()))
                                        && sources.of(owner).isPresent()))
                        .map(owner -> new CodeTarget(owner, asked.method()))
                        .filter(target -> declarationsOf(target).stream()
                                .anyMatch(each -> !Javadoc.plain(each.doc()).isEmpty()))
                        .findFirst();
    }
}
