package io.github.junitpry.internal.java.scope;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.instrument.ProbeTransformer;
import io.github.junitpry.internal.java.javac.JavaType;
import io.github.junitpry.internal.java.javac.Signatures;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The scope inside an object, or the static scope of a class. */
public final class ObjectScope implements Scope {
    private final Class<?> type;
    private final @Nullable Object self;
    private final JavaType declared;
    private final ScopeServices tools;

    /** {@code declared} is the type of the expression that gave the object, which knows its type arguments. */
    public ObjectScope(Object target, JavaType declared, ScopeServices tools) {
        this.tools = tools;
        this.declared = declared;
        this.self = target instanceof Class<?> ? null : target;
        Class<?> actual = target instanceof Class<?> entered ? entered : target.getClass();
        while (actual != Object.class && !isNameable(actual)) {
            actual = requireNonNullElse(actual.getSuperclass(), Object.class);
        }
        this.type = actual == Object.class && self != null ? declaredOr(actual, self) : actual;
    }

    private boolean isNameable(Class<?> candidate) {
        boolean isJdk = !ProbeTransformer.canProbe(candidate.getClassLoader(), "");
        return !candidate.isHidden()
                && tools.compilers().of(candidate).classes().outline(candidate) != null
                && (!isJdk || candidate.getModule().isExported(candidate.getPackageName()));
    }

    /** A lambda or proxy is known only by its interface. */
    private Class<?> declaredOr(Class<?> fallback, Object instance) {
        return supertypes(instance.getClass())
                .filter(each -> each.descriptorString().equals(declared.descriptor()) && isNameable(each))
                .findFirst()
                .orElse(fallback);
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        Stream<Class<?>> direct =
                Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
        return Stream.concat(Stream.of(type), direct.flatMap(ObjectScope::supertypes));
    }

    @Override
    public Class<?> type() {
        return type;
    }

    @Override
    public @Nullable Location location() {
        return null;
    }

    @Override
    public Object place() {
        return this;
    }

    @Override
    public boolean hasThis() {
        return self != null;
    }

    @Override
    public @Nullable Object instanceOf(Class<?> level) {
        Object instance = self;
        for (Class<?> each = type; instance != null && each != null && each != level; each = each.getEnclosingClass()) {
            instance = tools.outerOf(each, instance);
        }
        return instance;
    }

    @Override
    public @Nullable String selfSignature() {
        List<Type> own = List.of(type.getTypeParameters());
        if (own.isEmpty()) {
            return null;
        }
        List<Type> asDeclared = argumentsOfDeclared(type, own);
        List<String> given = Signatures.argumentsOf(declared.signature());
        StringBuilder arguments = new StringBuilder();
        for (Type parameter : own) {
            int index = asDeclared.indexOf(parameter);
            String argument =
                    index >= 0 && index < given.size() ? given.get(index).replaceFirst("^[+-]", "") : "*";
            boolean unknown = argument.equals("*") || argument.startsWith("T");
            arguments.append(unknown ? "T" + ((TypeVariable<?>) parameter).getName() + ";" : argument);
        }
        return type.descriptorString().replace(";", "<" + arguments + ">;");
    }

    /** Follows type arguments up the hierarchy to the declared class: ArrayList's E is List's first. */
    private List<Type> argumentsOfDeclared(Class<?> from, List<Type> arguments) {
        if (from.descriptorString().equals(declared.descriptor())) {
            return arguments;
        }
        List<Type> parameters = List.of(from.getTypeParameters());
        return Stream.concat(Stream.ofNullable(from.getGenericSuperclass()), Stream.of(from.getGenericInterfaces()))
                .filter(ParameterizedType.class::isInstance)
                .map(ParameterizedType.class::cast)
                .map(parent -> argumentsOfDeclared(
                        (Class<?>) parent.getRawType(),
                        Stream.of(parent.getActualTypeArguments())
                                .map(each -> parameters.contains(each) ? arguments.get(parameters.indexOf(each)) : each)
                                .toList()))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    @Override
    public List<String> localNames() {
        return List.of();
    }

    @Override
    public @Nullable Cell cell(String localName) {
        return null;
    }

    @Override
    public @Nullable Binding local(String name) {
        return null;
    }

    @Override
    public boolean namesLocals() {
        return true;
    }

    /** The most exact type for a variable that holds the object. A lambda has only its interface. */
    public Class<?> typeOfReference() {
        if (self == null) {
            return Class.class;
        }
        return type != Object.class
                ? type
                : Stream.of(self.getClass().getInterfaces()).findFirst().orElse(Object.class);
    }
}
