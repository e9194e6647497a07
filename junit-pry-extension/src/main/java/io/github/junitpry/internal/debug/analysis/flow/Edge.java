package io.github.junitpry.internal.debug.analysis.flow;

import io.github.junitpry.internal.debug.analysis.replay.Operation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One reason why a node is as it is.
 *
 * @param via the calls of libraries that lie on the way, such as the {@code add} that put an element in its list
 * @param assumedAt the call of a library inside which the link is not recorded; null if the log proves the link
 * @param isWeak whether it seldom matters, as the check of an argument that passed
 */
public record Edge(
        Kind kind, Node to, List<Operation> via, @Nullable Operation assumedAt, boolean isWeak) {
    /** How the other node had a part in it. */
    public enum Kind {
        /** It is the same value. */
        COPY,
        /** It was computed from it. */
        COMPUTATION,
        /** It picked the object, key or index that was read. */
        CHOICE,
        /** It decided whether the operation ran. */
        CONTROL,
        /** It kept code from running that would have changed the value. */
        ABSENCE
    }

    /** Whether it leads to the rest of what a library was handed, where the part in question has been found. */
    public boolean isAside() {
        return isWeak && !isRecorded() && kind == Kind.COMPUTATION;
    }

    public boolean isRecorded() {
        return assumedAt == null;
    }
}
