package io.github.junitpry.internal.command.fix;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.internal.command.look.ThrowSite;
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
        return new Manual(Manual.Group.FIX, "cd-cause", "Go to where the cause of _ex_ was thrown. cd .. returns.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Throwable exception = repl.position().place().exception();
        Throwable cause = ThrowLog.causeOf(exception != null ? exception : ThrowSite.lastException(repl));
        if (cause == null) {
            throw new Mistake("this exception has no cause.");
        }
        List<Frame> frames = ThrowLog.of(repl.bench()).originOf(cause);
        if (frames.isEmpty()) {
            throw new Mistake(
                    "no frames were kept for " + Traces.headline(cause)
                            + ". They are kept for the project's lines, under @PryOnFailure or after catch. wtf? shows its trace.");
        }
        repl.screen().line(Text.of("Caused by: ").add(Style.ERROR, Traces.headline(cause)));
        repl.move(() ->
                repl.position().enter(new Position.Place(cause.getClass().getSimpleName(), frames, 0, null, cause)));
    }
}
