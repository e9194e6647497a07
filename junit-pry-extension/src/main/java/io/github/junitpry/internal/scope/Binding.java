package io.github.junitpry.internal.scope;

import io.github.junitpry.internal.javac.JavaType;
import org.jspecify.annotations.Nullable;

/** A variable that an input can name. */
public record Binding(JavaType type, Cell cell) {
    public static Binding of(JavaType type, @Nullable Object value) {
        return new Binding(type, Cell.holding(value));
    }
}
