package io.github.junitpry.internal.java.scope;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.javac.Compilers;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The services that scopes depend on.
 *
 * @param testInstances those of the running test, which stand in for a {@code this} that javac left out
 */
public record ScopeServices(Access access, Compilers compilers, Supplier<List<Object>> testInstances) {
    @Nullable
    Object read(Field field, Object instance) {
        try {
            return access.unlock(field).get(instance);
        } catch (IllegalAccessException e) {
            throw new UserException("cannot read " + field + ": " + e.getMessage());
        }
    }

    /** The instance that an inner object belongs to, if it kept one. */
    @Nullable
    Object outerOf(Class<?> inner, Object instance) {
        return Arrays.stream(inner.getDeclaredFields())
                .filter(field -> field.isSynthetic() && field.getName().startsWith("this$"))
                .findFirst()
                .map(field -> read(field, instance))
                .orElse(null);
    }
}
