package io.github.junitpry.internal.debug.analysis.flow;

import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import org.jspecify.annotations.Nullable;

/**
 * A node of the dependence graph.
 *
 * @param asOf for a part of an object that can change, the position at which it is meant; else 0
 */
public record Node(Operation operation, Part part, long asOf) {
    public static Node of(Operation operation, Part part, long asOf) {
        if (part == Part.Whole.VALUE || part == Part.Whole.RAN) {
            return new Node(operation, part, 0);
        }
        if (!ValueIdentity.isImmutable(operation.value())) {
            return new Node(operation, part, asOf);
        }
        return new Node(
                operation,
                part instanceof Part.Text && operation.value() instanceof String ? part : Part.Whole.VALUE,
                0);
    }

    public static Node valueOf(Operation operation) {
        return new Node(operation, Part.Whole.VALUE, 0);
    }

    public static Node runOf(Operation operation) {
        return new Node(operation, Part.Whole.RAN, 0);
    }

    public boolean isAboutState() {
        return asOf != 0;
    }

    // Written out, because a walk compares thousands of nodes before the JIT has compiled a record's own.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Node that && operation == that.operation && asOf == that.asOf && part.equals(that.part);
    }

    @Override
    public int hashCode() {
        return 31 * operation.hashCode() + part.hashCode() + Long.hashCode(asOf);
    }
}
