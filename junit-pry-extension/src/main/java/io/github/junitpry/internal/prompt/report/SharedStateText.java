package io.github.junitpry.internal.prompt.report;

import io.github.junitpry.internal.base.text.SecretMask;
import io.github.junitpry.internal.debug.query.SharedState;
import io.github.junitpry.internal.prompt.draw.ValuePrinter;
import java.util.List;

/** Words what one test has left for another, as Java would write it. */
public final class SharedStateText {
    private static final int ROOM = 60;

    private SharedStateText() {}

    public static String of(SharedState state) {
        List<String> values = state.values().stream()
                .map(value -> ValuePrinter.terse(value, ROOM).toString())
                .toList();
        String target = state.target()
                + (state.method().matches("put|set") && values.size() == 2 ? "[" + values.get(0) + "]" : "");
        if (SecretMask.isSecretExpression(target)) {
            return target + " changed";
        }
        return state.method().isEmpty() || !target.equals(state.target())
                ? target + " = " + values.get(values.size() - 1)
                : target + " changed by " + state.method() + "(" + String.join(", ", values) + ")";
    }
}
