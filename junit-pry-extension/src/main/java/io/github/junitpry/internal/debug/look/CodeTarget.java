package io.github.junitpry.internal.debug.look;

import io.github.junitpry.agent.frame.Location;
import org.jspecify.annotations.Nullable;

/**
 * A class or a method.
 *
 * @param method null for the class itself
 */
public record CodeTarget(Class<?> type, @Nullable String method) {
    public String label() {
        return Location.shortName(type) + (method == null ? "" : "#" + method);
    }
}
