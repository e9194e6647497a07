package io.github.junitpry.internal.java.javac;

import static java.util.Objects.requireNonNullElse;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** A type as a class file gives it: erased, and with its type arguments. */
public record JavaType(String descriptor, String signature) {
    public static final JavaType OBJECT = of(Object.class);

    public static JavaType of(Class<?> type) {
        return of(Type.getDescriptor(type), null);
    }

    public static JavaType of(String descriptor, @Nullable String signature) {
        return new JavaType(descriptor, requireNonNullElse(signature, descriptor));
    }

    /** This type where only these type variables exist. */
    public JavaType within(Set<String> variables) {
        String closed = Signatures.withoutFreeVariables(signature, true, variables);
        boolean isLostVariable = !closed.equals(signature) && signature.matches("\\[*T.*");
        return new JavaType(descriptor, isLostVariable ? descriptor : closed);
    }

    /** The value of a variable of this type that was never assigned. */
    public @Nullable Object defaultValue() {
        Class<?> type = descriptor.length() == 1
                ? MethodType.fromMethodDescriptorString("()" + descriptor, null).returnType()
                : Object.class;
        return Array.get(Array.newInstance(type, 1), 0);
    }
}
