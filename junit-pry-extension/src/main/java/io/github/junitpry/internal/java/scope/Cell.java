package io.github.junitpry.internal.java.scope;

import org.jspecify.annotations.Nullable;

/** The storage that holds a variable's value. */
public interface Cell {
    @Nullable
    Object get();

    void set(@Nullable Object value);

    static Cell holding(@Nullable Object first) {
        return new Cell() {
            private volatile @Nullable Object held = first;

            @Override
            public @Nullable Object get() {
                return held;
            }

            @Override
            public void set(@Nullable Object value) {
                held = value;
            }
        };
    }
}
