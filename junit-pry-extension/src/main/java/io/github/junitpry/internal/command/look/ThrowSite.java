package io.github.junitpry.internal.command.look;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.session.Traces;
import io.github.junitpry.internal.source.ClassFinder;
import io.github.junitpry.internal.text.Mistake;
import java.util.Comparator;
import java.util.List;

/** Where the last exception came from. */
public final class ThrowSite {
    private ThrowSite() {}

    public static Throwable lastException(Repl repl) {
        Throwable exception = repl.test().specials().exception();
        if (exception == null) {
            throw new Mistake("nothing has been thrown in this test yet, so _ex_ is null.");
        }
        return exception;
    }

    /** {@code index} counts the frames that {@code wtf?} shows; negative chooses the project's innermost. */
    public static Location of(Repl repl, int index) {
        ClassFinder finder = repl.classes();
        List<Location> frames = Traces.frames(lastException(repl)).stream()
                .flatMap(frame -> finder.load(frame.getClassName()).stream()
                        .map(type -> new Location(
                                type, frame.getMethodName(), "", frame.getFileName(), frame.getLineNumber())))
                .toList();
        return frames.stream()
                .skip(Math.max(0, index))
                .min(Comparator.comparing(
                        frame -> index < 0 && !repl.bench().agent().project().contains(frame.type())))
                .orElseThrow(() -> new Mistake("_ex_ has no such frame"
                        + (frames.isEmpty() ? ": the input itself threw it." : ". wtf? lists them.")));
    }
}
