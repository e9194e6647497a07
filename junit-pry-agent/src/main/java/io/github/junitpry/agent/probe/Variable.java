package io.github.junitpry.agent.probe;

import org.jspecify.annotations.Nullable;

/**
 * A local variable, as the class file describes it.
 *
 * @param signature its generic type, where that says more than the descriptor
 * @param writable whether a probe can store a new value into it
 */
public record Variable(
        String name, String descriptor, @Nullable String signature, int slot, boolean writable) {
    public boolean isThis() {
        return name.equals("this");
    }
}
