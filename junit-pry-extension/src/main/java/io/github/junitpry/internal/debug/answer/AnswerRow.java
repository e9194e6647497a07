package io.github.junitpry.internal.debug.answer;

import io.github.junitpry.internal.debug.recording.Unrecorded;
import io.github.junitpry.internal.debug.value.ValueNode;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One row of the answer to {@code changes} or {@code story}. */
public sealed interface AnswerRow {
    /** A line that ran, and what it changed. */
    record Line(SourceLine line, List<NamedValue> values) implements AnswerRow {}

    /**
     * A call.
     *
     * @param moment 0 where there is none
     * @param result null if it is void or has not ended
     * @param thread null if it is the stopped one
     * @param isClosed whether it made calls that are not shown
     * @param isChanged whether it ran a line that has changed since the test passed
     *
     */
    record Invocation(
            long moment,
            int depth,
            String name,
            List<ValueNode> arguments,
            @Nullable ValueNode result,
            boolean threw,
            @Nullable String thread,
            boolean isClosed,
            boolean isChanged)
            implements AnswerRow {}

    /** A note about the rows around it. */
    record Aside(int depth, Note note) implements AnswerRow {}

    /** A note about the whole answer. */
    record Caveat(Note note) implements AnswerRow {}

    /** What the answer shows as it is now, or leaves out, because it is not recorded. */
    record NotRecorded(Set<Unrecorded> what) implements AnswerRow {}
}
