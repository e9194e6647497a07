package io.github.junitpry.internal.debug.analysis.graph;

import io.github.junitpry.internal.debug.analysis.replay.Statements;
import io.github.junitpry.internal.debug.failure.Causes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks behind exceptions that only wrap or gather others. */
public final class Wrappers {
    private static final int DEEPEST = 20;

    private Wrappers() {}

    /** The nearest cause, or gathered failure, that passed through the project's code; null if there is none. */
    public static @Nullable Throwable causeOf(Throwable exception, Statements statements) {
        Throwable each = exception;
        for (int depth = 0; depth < DEEPEST && each != null; depth++) {
            List<Throwable> gathered = gatheredIn(each);
            each = gathered.isEmpty() ? each.getCause() : gathered.get(0);
            if (each != null && statements.firstThrowOf(each) != null) {
                return each;
            }
        }
        return null;
    }

    /** The failures of {@code assertAll} or of soft assertions. */
    public static List<Throwable> gatheredIn(Throwable failure) {
        return Causes.gatheredBy(failure);
    }
}
