package io.github.junitpry.internal.debug.analysis.flow;

import io.github.junitpry.internal.debug.analysis.replay.ExpressionText;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import java.util.ArrayList;
import java.util.List;

/** The variables, fields and calls that a line used for one of its operations. */
public final class Inputs {
    private Inputs() {}

    /** Two reads of one variable count once, but two calls with one text do not. */
    public static List<Operation> of(Operation operation) {
        List<Operation> found = new ArrayList<>();
        operation.operands().forEach(operand -> collect(operand, found));
        return found;
    }

    private static void collect(Operation operand, List<Operation> found) {
        boolean isPlainConcat = operand.methodOwner().equals("java/lang/StringBuilder")
                && operand.statement().operations().stream()
                        .anyMatch(each ->
                                each.isConstructor() && each.methodOwner().equals("java/lang/StringBuilder"));
        boolean isKeyOfSwitch = operand.methodName().equals("ordinal") && operand.receiverObject() instanceof Enum<?>;
        if (operand.kind() == Operation.Kind.ALLOCATE) {
            Varargs.of(operand).forEach(each -> collect(each, found));
        } else if ((operand.kind() != Operation.Kind.READ && operand.kind() != Operation.Kind.CALL)
                || isPlainConcat
                || isKeyOfSwitch) {
            operand.operands().forEach(each -> collect(each, found));
        } else if (found.stream()
                .noneMatch(other ->
                        other.is(operand.value()) && ExpressionText.of(other).equals(ExpressionText.of(operand)))) {
            found.add(operand);
        }
    }
}
