package io.github.junitpry.internal.debug.analysis.flow;

import io.github.junitpry.internal.debug.analysis.replay.Operation;
import java.util.List;

/** The arguments that the compiler has packed into an array. */
public final class Varargs {
    private Varargs() {}

    /** Empty unless the operand is an array that its own statement made and filled. */
    public static List<Operation> of(Operation array) {
        return array.kind() != Operation.Kind.ALLOCATE
                ? List.of()
                : array.statement().operations().stream()
                        .filter(each -> each.kind() == Operation.Kind.WRITE
                                && each.inputs().size() == 3
                                && each.input(0) == array)
                        .map(Operation::lastInput)
                        .toList();
    }
}
