package io.github.junitpry.internal.prompt.command;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.value.Values;
import io.github.junitpry.internal.java.context.Outcome;
import io.github.junitpry.internal.prompt.draw.ValuePrinter;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Expressions that are shown when their value has changed. */
public final class Watches {
    /** Values are compared as printed, which also notices a change inside an object. */
    private final Map<String, String> lastShown = Collections.synchronizedMap(new LinkedHashMap<>());

    public void add(String expression) {
        lastShown.put(expression, "");
    }

    public List<String> expressions() {
        return List.copyOf(lastShown.keySet());
    }

    public void remove(String expression) {
        lastShown.remove(expression);
    }

    /** Empty if it is as it was last shown, or is not in scope. */
    public Optional<Text> changeOf(String expression, Evaluation evaluation, Values values) {
        Text value;
        try {
            Outcome outcome = evaluation.evaluator().evaluate(expression);
            value = outcome instanceof Outcome.Threw threw
                    ? Text.of(Style.ERROR, "threw " + threw.exception())
                    : ValuePrinter.full(values.asked(outcome instanceof Outcome.Value result ? result.value() : null));
        } catch (UserException outOfScope) {
            return Optional.empty();
        }
        return value.toString().equals(lastShown.put(expression, value.toString()))
                ? Optional.empty()
                : Optional.of(
                        Text.of(Style.NOTE, "watch: ").add(expression + " => ").add(value));
    }
}
