package io.github.junitpry.internal.java.scope;

import io.github.junitpry.internal.java.javac.JavaType;
import org.jspecify.annotations.Nullable;

/**
 * A variable that an input can name.
 *
 * @param constant its value, if javac takes it for a constant expression
 */
public record Binding(JavaType type, Cell cell, @Nullable Object constant) {
    public Binding(JavaType type, Cell cell) {
        this(type, cell, null);
    }

    public static Binding of(JavaType type, @Nullable Object value) {
        return new Binding(type, Cell.holding(value));
    }
}
