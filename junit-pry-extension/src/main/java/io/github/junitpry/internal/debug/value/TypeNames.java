package io.github.junitpry.internal.debug.value;

import io.github.junitpry.agent.frame.ClassNames;
import java.lang.reflect.Proxy;

/** Gives a class a short, readable name. */
public final class TypeNames {
    private TypeNames() {}

    public static String of(Class<?> type) {
        if (type.isAnonymousClass() && type.getSuperclass().isEnum()) {
            return ClassNames.of(type);
        }
        String kind = type.isAnonymousClass()
                ? "anonymous "
                : Proxy.isProxyClass(type) ? "proxy of " : type.getName().contains("$$Lambda") ? "lambda " : "";
        return kind.isEmpty()
                ? type.getSimpleName()
                : kind + of(type.getInterfaces().length > 0 ? type.getInterfaces()[0] : type.getSuperclass());
    }
}
