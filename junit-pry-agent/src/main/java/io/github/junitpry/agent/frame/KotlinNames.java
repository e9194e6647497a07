package io.github.junitpry.agent.frame;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.regex.Pattern;

/** Recovers the source names of Kotlin functions from the names that the compiler mangled. */
public final class KotlinNames {
    /** What it adds for a lambda, an internal function, a value class and default arguments. */
    private static final Pattern ADDED =
            Pattern.compile("(?<=.)(\\$.*|-impl\\d?|-(?=[\\w-]*[A-Z\\d_])[\\w-]{7}(\\$.*)?)$");

    private KotlinNames() {}

    public static boolean isKotlin(Class<?> type) {
        for (Annotation annotation : type.getDeclaredAnnotations()) {
            if (annotation.annotationType().getName().equals("kotlin.Metadata")) {
                return true;
            }
        }
        return false;
    }

    public static String asWritten(String methodName) {
        return ADDED.matcher(methodName).replaceFirst("");
    }

    /** As in {@code CartTest#total (lambda)}. */
    static String labelOf(Class<?> type, String methodName) {
        Class<?> owner = type;
        while (isLambdaClass(owner) && owner.getEnclosingClass() != null) {
            owner = owner.getEnclosingClass();
        }
        return ClassNames.of(owner) + "#" + functionOf(type, methodName)
                + (owner != type || methodName.contains("$lambda") ? " (lambda)" : "");
    }

    /** The function in whose text a method's code is. */
    static String functionOf(Class<?> type, String methodName) {
        Method around = isLambdaClass(type) ? type.getEnclosingMethod() : null;
        return around == null ? asWritten(methodName) : functionOf(around.getDeclaringClass(), around.getName());
    }

    public static boolean isLambdaClass(Class<?> type) {
        Class<?> parent = type.getSuperclass();
        return parent != null
                && parent.getName().startsWith("kotlin.")
                && parent.getName().endsWith("Lambda");
    }
}
