package io.github.junitpry.internal.project.source;

import io.github.junitpry.agent.frame.KotlinNames;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.text.SpellingHints;
import io.github.junitpry.internal.base.text.UserException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A class's methods, inherited ones too. */
public final class Members {
    private Members() {}

    /** The class, then its superclasses, then their interfaces. */
    public static List<Class<?>> hierarchy(Class<?> type) {
        List<Class<?>> all = new ArrayList<>();
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            all.add(each);
        }
        for (int i = 0; i < all.size(); i++) {
            Stream.of(all.get(i).getInterfaces())
                    .filter(each -> !all.contains(each))
                    .forEach(all::add);
        }
        return all;
    }

    public static Stream<Method> declared(Class<?> type) {
        return Stream.of(type.getDeclaredMethods())
                .filter(method -> !method.isSynthetic())
                .sorted(Comparator.comparing(Method::getName)
                        .thenComparing(Method::getParameterCount)
                        .thenComparing(Method::toString));
    }

    /** Whether a method goes by a name: its own, or the one that it has in Kotlin. */
    public static boolean isNamed(String methodName, String name) {
        return methodName.equals(name)
                || (methodName.startsWith(name)
                        && !methodName.contains("$lambda")
                        && !methodName.startsWith("lambda$")
                        && KotlinNames.asWritten(methodName).equals(name));
    }

    /** The overloads of a name in the nearest class that has any. Throws a {@link UserException} if none has. */
    public static List<Method> methods(Class<?> type, String name) {
        for (Class<?> each : hierarchy(type)) {
            List<Method> found = declared(each)
                    .filter(method -> isNamed(method.getName(), name))
                    .toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        List<String> names = hierarchy(type).stream()
                .flatMap(Members::declared)
                .map(Method::getName)
                .toList();
        throw new UserException(
                Location.shortName(type) + " has no method " + name + "." + SpellingHints.hint(name, names));
    }
}
