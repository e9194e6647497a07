package io.github.junitpry.internal.command.fix;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.internal.command.look.ThrowSite;
import io.github.junitpry.internal.failure.Causes;
import io.github.junitpry.internal.failure.ThrowLog;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Position;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.session.Traces;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;
import java.util.List;

/** Moves the prompt to the frames of an exception's cause. */
public final class CdCauseCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                Manual.Group.FIX,
                "cd-cause [N]",
                "Go to where the cause of _ex_ was thrown, or the Nth failure that it gathered. cd .. returns.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Throwable shown = repl.position().place().exception();
        ThrowLog log = ThrowLog.of(repl.bench());
        List<Throwable> causes = Causes.of(shown != null ? shown : ThrowSite.lastException(repl), log);
        int number = arguments.count(1);
        if (causes.isEmpty()) {
            throw new Mistake("this exception has no cause.");
        }
        if (number > causes.size()) {
            throw arguments.wrong(arguments.operand(), "this exception holds only " + causes.size());
        }
        Throwable cause = causes.get(number - 1);
        List<Frame> frames = log.originOf(cause);
        if (frames.isEmpty()) {
            throw new Mistake(
                    "no frames were kept for " + Traces.headline(cause)
                            + ". They are kept for the project's lines, under @PryOnFailure or after catch. wtf? shows its trace.");
        }
        String heading = causes.size() == 1 ? "Caused by: " : "Failure " + number + " of " + causes.size() + ": ";
        repl.screen().line(Text.of(heading).add(Style.ERROR, Traces.headline(cause)));
        Causes.hint(cause, frames, log).ifPresent(repl.screen()::note);
        repl.move(() ->
                repl.position().enter(new Position.Place(cause.getClass().getSimpleName(), frames, 0, null, cause)));
    }
}
