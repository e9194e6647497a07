package io.github.junitpry.internal.session;

import io.github.junitpry.internal.eval.Outcome;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Expressions that are shown when their value has changed. */
public final class Watches {
    /** Values are compared as printed, which also notices a change inside an object. */
    private final Map<String, String> lastShown = Collections.synchronizedMap(new LinkedHashMap<>());

    public void add(String expression, Repl repl) {
        repl.evaluator().typeOf(expression);
        lastShown.put(expression, "");
        showIfChanged(expression, repl);
    }

    public List<String> expressions() {
        return List.copyOf(lastShown.keySet());
    }

    public void remove(String expression) {
        lastShown.remove(expression);
    }

    void showChanges(Repl repl) {
        expressions().forEach(expression -> showIfChanged(expression, repl));
    }

    private void showIfChanged(String expression, Repl repl) {
        Text value;
        try {
            Outcome outcome = repl.evaluator().evaluate(expression);
            value = outcome instanceof Outcome.Threw threw
                    ? Text.of(Style.ERROR, "threw " + threw.exception())
                    : repl.bench().print(outcome instanceof Outcome.Value result ? result.value() : null);
        } catch (Mistake outOfScope) {
            return;
        }
        if (!value.toString().equals(lastShown.put(expression, value.toString()))) {
            repl.screen()
                    .line(Text.of(Style.NOTE, "watch: ")
                            .add(expression + " => ")
                            .add(value));
        }
    }
}
