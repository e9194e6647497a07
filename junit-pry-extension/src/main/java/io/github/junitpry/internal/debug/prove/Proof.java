package io.github.junitpry.internal.debug.prove;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What came of running a failed test again with one thing changed at a time.
 *
 * @param changes how many changes since the last good commit there were to undo
 * @param conditions how many conditions were turned
 */
public record Proof(List<Fix> fixes, Ending ending, int runs, int changes, int conditions) {
    /** Something after which the test passes. */
    public sealed interface Fix {}

    /** {@code line} is the first of the change, or the one after which lines were deleted. */
    public record Change(String file, int line, int lastLine, boolean isDeletion) {}

    /** All of these have to be undone together. */
    public record Undone(List<Change> changes) implements Fix {}

    /**
     * One execution of a condition that goes the other way.
     *
     * @param moment 0 if the run cannot be matched with the recording
     * @param execution counted from 1
     * @param becomes null for a part of a larger condition
     */
    public record Turned(
            String file,
            int line,
            long moment,
            int execution,
            @Nullable Boolean becomes) implements Fix {}

    /** Why the search ended. */
    public enum Ending {
        COMPLETE,
        TIME_LIMIT,
        INTERRUPTED,
        /** The test passes with nothing changed, so nothing can be proved. */
        PASSES_UNCHANGED,
        /** It cannot be run on classes of its own. */
        CANNOT_RUN
    }
}
