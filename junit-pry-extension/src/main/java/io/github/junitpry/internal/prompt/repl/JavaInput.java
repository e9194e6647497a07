package io.github.junitpry.internal.prompt.repl;

import io.github.junitpry.HookEvent;
import io.github.junitpry.Session;
import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.text.SpellingHints;
import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.stop.TestDraft;
import io.github.junitpry.internal.java.context.Outcome;
import io.github.junitpry.internal.prompt.command.CommandSet;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.ExceptionText;
import io.github.junitpry.internal.prompt.draw.ValuePrinter;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Evaluates one input that is not a command, and shows its result. */
record JavaInput(Repl repl, Stop stop, Screen screen, CommandSet commands) {
    private record Result(Session session, @Nullable Object value) implements HookEvent.Result {}

    /** Returns false if it threw. */
    boolean run(String java) {
        return run(java, stop.evaluation()::run);
    }

    /** As {@link #run}, with a stop inside it. */
    boolean stepInto(String java) {
        return run(java, stop.evaluation()::stepInto);
    }

    private boolean run(String java, BiFunction<String, Integer, Outcome> evaluation) {
        if (screen.console().isKeyboard()) {
            stop.evaluation().makeInterruptible();
        }
        repl.fire(HookEvent.BEFORE_EVAL, InputReader.event(repl, java));
        Object value = null;
        try {
            Outcome outcome = evaluation.apply(java, repl.inputNumber());
            repl.tellOfImports();
            if (stop.control().isDecided() && outcome instanceof Outcome.Threw) {
                return true;
            }
            value = outcome instanceof Outcome.Value result ? result.value() : null;
            show(outcome);
            stop.travel().noteOn(java, value).ifPresent(screen::note);
            return !(outcome instanceof Outcome.Threw);
        } catch (UserException userError) {
            throw withCommandHint(userError, java);
        } finally {
            repl.fire(HookEvent.AFTER_EVAL, new Result(repl, value));
        }
    }

    private UserException withCommandHint(UserException userError, String java) {
        String word = CommandSet.firstWord(java.strip());
        String hint = word.matches("[a-z?-]{3,}")
                        && !stop.evaluation().names().isVariable(word)
                        && !Token.KEYWORDS.contains(word)
                ? SpellingHints.hint(word, commands.names())
                : "";
        return hint.isEmpty() || userError.getMessage().contains("Did you mean")
                ? userError
                : new UserException(userError.getMessage() + "\n" + hint.strip());
    }

    /** Formats a value as {@code => value}, wrapped to the console's width. */
    static Text resultText(Outcome.Value result, Stop stop, Screen screen) {
        return Text.of("=> ")
                .add(ValuePrinter.laidOut(
                        stop.values().asked(result.value()), screen.console().columns(), "=> ".length()));
    }

    private void show(Outcome outcome) {
        if (outcome instanceof Outcome.Value result) {
            screen.page(resultText(result, stop, screen).newline());
        } else if (outcome instanceof Outcome.Passed) {
            screen.line(Text.of("=> ").add(Style.MARKER, "passed"));
        } else if (outcome instanceof Outcome.Threw threw) {
            screen.page(ExceptionText.headline(threw.exception()).newline());
        }
        TestDraft draft = stop.memory().draft();
        if (draft.leavesOut(outcome)) {
            screen.note("That is left out of " + draft.name() + ".");
        }
    }
}
