package io.github.junitpry.internal.debug.answer;

import io.github.junitpry.agent.frame.Location;
import org.jspecify.annotations.Nullable;

/**
 * A line that ran, or whatever stands in for one.
 *
 * @param moment 0 if it is none of this test's
 * @param at null for the prompt and for a library
 * @param path the source file as it is shown, with its folders
 * @param thread null if it is the stopped one
 * @param isChanged whether it differs from the commit at which the test is taken to have passed
 */
public record SourceLine(
        Origin origin,
        long moment,
        @Nullable Location at,
        String path,
        String source,
        @Nullable String thread,
        boolean isChanged) {
    /** Whose line it is. */
    public enum Origin {
        PROJECT,
        /** The project's, but no longer in the log. */
        DROPPED,
        /** In a method that is too large to record. */
        UNRECORDED,
        PROMPT,
        LIBRARY
    }
}
