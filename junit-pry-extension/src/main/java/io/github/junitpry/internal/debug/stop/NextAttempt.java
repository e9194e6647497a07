package io.github.junitpry.internal.debug.stop;

import io.github.junitpry.agent.runtime.Trigger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The user's options for a test's next attempt.
 *
 * @param path what it is to follow to a stop; null for the usual stops
 */
public record NextAttempt(boolean isRecorded, @Nullable Route path) {
    public static final NextAttempt AS_USUAL = new NextAttempt(false, null);

    /** A trigger that stops at the end of its path, or where the test leaves it. */
    public interface Route extends Trigger {
        /** Called on the test's thread as the attempt begins. */
        void begin();

        /** What to say at its stop; empty if there is nothing. */
        Optional<String> notice();

        /** After its stop: whether the test may still come to the end of the path. */
        boolean goesOn();
    }
}
