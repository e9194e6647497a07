package io.github.junitpry.internal.debug.fix;

import io.github.junitpry.agent.instrument.ProjectCode;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.java.context.Names;
import io.github.junitpry.internal.java.scope.Cell;
import io.github.junitpry.internal.java.scope.Scope;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what a pinned expression's value can depend on, from its names and their current values. */
public final class PinnedExpression {
    private final String text;
    private final ProjectCode project;
    private final Scope scope;
    private final Names names;
    private final Tokens tokens;

    PinnedExpression(String text, Scope scope, Names names, ProjectCode project) {
        this.text = text;
        this.scope = scope;
        this.names = names;
        this.project = project;
        this.tokens = Tokens.of(text);
    }

    String text() {
        return text;
    }

    /** Those that follow no dot. */
    Stream<String> simpleNames() {
        return IntStream.range(0, tokens.size())
                .filter(i -> (tokens.get(i).isName() || tokens.get(i).is("this", "super"))
                        && !tokens.get(i - 1).is(".", "::"))
                .mapToObj(i -> tokens.get(i).text());
    }

    boolean mentions(String word) {
        return tokens.stream().anyMatch(token -> token.is(word));
    }

    boolean assigns() {
        return IntStream.range(0, tokens.size())
                .anyMatch(i -> tokens.get(i).is("++", "--")
                        || (tokens.get(i).is("=")
                                && !tokens.get(i + 1).is("=")
                                && !tokens.get(i - 1).is("=", "!", "<", ">")
                                && !mentions("{")));
    }

    /** Whether only an assignment to a local can change the value, and none of these is one that it reads. */
    boolean isUnchangedUnless(Predicate<String> isWritten) {
        return !readsStaticState()
                && simpleNames().allMatch(name -> {
                    Cell local = scope.cell(name);
                    return local != null ? !isWritten.test(name) && isImmutable(local.get()) : !isMember(name);
                });
    }

    private boolean isMember(String name) {
        return name.equals("this")
                || name.equals("super")
                || names.isVariable(name)
                || names.inScope().contains(name + "(");
    }

    private boolean readsStaticState() {
        return names.classesIn(text).stream()
                .filter(project::contains)
                .anyMatch(type -> changeableStatics(type).findAny().isPresent());
    }

    static Stream<String> changeableStatics(Class<?> type) {
        return Stream.of(type.getDeclaredFields())
                .filter(field -> Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                .filter(field -> !Modifier.isFinal(field.getModifiers()) || !isImmutable(field.getType()))
                .map(Field::getName);
    }

    private static boolean isImmutable(@Nullable Object value) {
        return value == null || value instanceof Enum<?> || isImmutable(value.getClass());
    }

    private static boolean isImmutable(Class<?> type) {
        return type.isPrimitive()
                || type.isEnum()
                || MethodType.methodType(type).hasWrappers()
                || type.getName().matches("java\\.(lang\\.String|util\\.UUID|math\\.Big\\w+|time\\.\\w+)")
                || (type.isRecord()
                        && Stream.of(type.getRecordComponents())
                                .allMatch(part -> !part.getType().isRecord() && isImmutable(part.getType())));
    }
}
