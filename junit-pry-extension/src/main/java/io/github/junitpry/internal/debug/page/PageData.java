package io.github.junitpry.internal.debug.page;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.debug.answer.AnswerRow;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.recording.Unrecorded;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The end of a recording, written out so that it can be read with no JVM.
 *
 * @param steps oldest first. With no recording they are the stop's frames, outermost first.
 * @param notes what it lacks, and why
 */
public record PageData(
        List<Step> steps,
        List<Invoked> calls,
        @Nullable Explanation why,
        List<String> notes,
        Set<Unrecorded> unrecorded) {
    /**
     * A line about to run, or the stop itself.
     *
     * @param moment 0 if it is none of the recording's
     * @param call an index into the calls
     */
    public record Step(long moment, Location at, int call, List<Value> values, boolean isTheStop) {}

    /** {@code setAt} is the moment whose line gave the variable this value; 0 if that is not known. */
    public record Value(String name, String text, long setAt) {}

    /** {@code parent} is an index into the calls, or -1. {@code calledAt} is a moment of that caller's, or 0. */
    public record Invoked(AnswerRow.Invocation invocation, int parent, long calledAt) {}
}
