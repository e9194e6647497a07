package io.github.junitpry.agent.probe;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A local variable, as the class file describes it.
 *
 * @param signature its generic type, where that says more than the descriptor
 * @param writable whether a probe can store a new value into it
 */
public record Variable(
        String name, String descriptor, @Nullable String signature, int slot, boolean writable) {
    /** What a suspending function is resumed by. Probes hand it over, and users do not see it. */
    public static final String CONTINUATION = "$continuation";

    /** Whether it is listed among the locals. */
    public boolean isListed() {
        return !isThis() && !name.equals(CONTINUATION);
    }

    public Variable readOnly() {
        return new Variable(name, descriptor, signature, slot, false);
    }

    public boolean isThis() {
        return name.equals("this");
    }

    // Written out, because linking a record's own takes a twentieth of a second before the first prompt.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Variable that
                && slot == that.slot
                && writable == that.writable
                && name.equals(that.name)
                && descriptor.equals(that.descriptor)
                && Objects.equals(signature, that.signature);
    }

    @Override
    public int hashCode() {
        return Objects.hash(slot, writable, name, descriptor, signature);
    }
}
