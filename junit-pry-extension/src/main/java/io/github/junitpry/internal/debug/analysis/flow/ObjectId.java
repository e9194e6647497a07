package io.github.junitpry.internal.debug.analysis.flow;

import org.jspecify.annotations.Nullable;

/** Stands for one object by its identity, so that none of its code runs when it is compared or hashed. */
public record ObjectId(@Nullable Object get) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ObjectId that && get == that.get;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(get);
    }

    @Override
    public String toString() {
        return "#" + Integer.toHexString(hashCode());
    }
}
