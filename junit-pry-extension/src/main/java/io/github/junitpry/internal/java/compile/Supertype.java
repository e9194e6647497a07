package io.github.junitpry.internal.java.compile;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.java.javac.Signatures;
import io.github.junitpry.internal.java.scope.Nesting.Level;
import java.util.List;

/**
 * What {@code super}, {@code Outer.super} or {@code Interface.super} stands for. It becomes a variable whose class
 * extends just that type, so javac chooses among that type's members, and the class marks each use for the linker.
 *
 * @param index 0 for the level's superclass; its interfaces follow
 */
public record Supertype(int level, int index) {
    String variable() {
        return "$$super" + level + "_" + index;
    }

    boolean isInterface() {
        return index > 0;
    }

    public Class<?> typeIn(List<Level> levels) {
        Class<?> type = levels.get(level).type();
        return isInterface() ? type.getInterfaces()[index - 1] : requireNonNullElse(type.getSuperclass(), Object.class);
    }

    /** With its type arguments. */
    String signatureIn(List<Level> levels) {
        String declared = levels.get(level).outline().signature;
        List<String> all = declared == null ? List.of() : Signatures.supertypes(declared);
        return index < all.size() ? all.get(index) : typeIn(levels).descriptorString();
    }
}
