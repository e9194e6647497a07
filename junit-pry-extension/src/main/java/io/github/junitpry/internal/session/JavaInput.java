package io.github.junitpry.internal.session;

import io.github.junitpry.HookEvent;
import io.github.junitpry.Session;
import io.github.junitpry.internal.eval.Outcome;
import io.github.junitpry.internal.eval.Specials;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.Nearest;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;
import io.github.junitpry.internal.text.Token;
import org.jspecify.annotations.Nullable;

/** Evaluates one input that is no command, and shows what it gave. */
record JavaInput(Repl repl, String java) {
    private record Result(Session session, @Nullable Object value) implements HookEvent.Result {}

    /** Returns false if it threw. */
    boolean run() {
        if (repl.screen().console().isKeyboard()) {
            // Ctrl-C ends a loop of the project's at a line probe.
            repl.bench().agent().probing().addLineProbes();
        }
        repl.fire(HookEvent.BEFORE_EVAL, InputReader.event(repl, java));
        Object value = null;
        try {
            Outcome outcome = PromptChanges.of(repl)
                    .watch(java, repl, () -> repl.evaluator().evaluate(java));
            value = outcome instanceof Outcome.Value result ? result.value() : null;
            show(outcome);
            repl.test().ran(java, outcome);
            return !(outcome instanceof Outcome.Threw);
        } catch (Mistake mistake) {
            throw withCommandHint(mistake);
        } finally {
            repl.fire(HookEvent.AFTER_EVAL, new Result(repl, value));
        }
    }

    private Mistake withCommandHint(Mistake mistake) {
        String word = CommandSet.firstWord(java.strip());
        String hint = word.matches("[a-z?-]{3,}") && !repl.isVariable(word) && !Token.KEYWORDS.contains(word)
                ? Nearest.hint(word, repl.desk().commands().names())
                : "";
        return hint.isEmpty() || mistake.getMessage().contains("Did you mean")
                ? mistake
                : new Mistake(mistake.getMessage() + "\n" + hint.strip());
    }

    private void show(Outcome outcome) {
        Specials specials = repl.test().specials();
        if (outcome instanceof Outcome.Value result) {
            specials.addResult(repl.test().promptNumber(), result);
            repl.screen()
                    .page(Text.of("=> ").add(repl.bench().print(result.value())).newline());
        } else if (outcome instanceof Outcome.Passed) {
            repl.screen().line(Text.of("=> ").add(Style.MARKER, "passed"));
        } else if (outcome instanceof Outcome.Threw threw) {
            repl.bench().engine().cancellation().check();
            specials.setException(threw.exception());
            repl.screen()
                    .page(Text.of(Style.ERROR, Traces.headline(threw.exception()))
                            .newline());
        }
    }
}
