package io.github.junitpry.internal.prompt.command;

import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.value.Values;
import io.github.junitpry.internal.prompt.draw.ValuePrinter;

/** The value of an expression as plain text, for {@code #{…}}. */
public record InterpolatedValue(Evaluation evaluation, Values values) {
    public String of(String expression) {
        Object value = evaluation.valueOf(expression);
        return value instanceof CharSequence || value instanceof Character
                ? value.toString()
                : ValuePrinter.full(values.asked(value)).toString();
    }
}
