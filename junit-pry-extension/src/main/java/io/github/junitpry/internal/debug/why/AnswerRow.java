package io.github.junitpry.internal.debug.why;

import io.github.junitpry.internal.debug.value.ValueNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One row of an answer. A moment is 0 where there is none, and a thread is null where it is the stopped one. */
public sealed interface AnswerRow {
    /** A value, and the Java that stands for it. */
    record Named(String name, ValueNode value) {}

    /** What was asked about. */
    record Subject(Named value) implements AnswerRow {}

    /** A line that ran, and what it changed. {@code place} is as in {@code Cart.java:12}. */
    record Line(
            long moment,
            String place,
            String source,
            @Nullable String thread,
            List<Named> values) implements AnswerRow {}

    /** What the line before computed its value from. */
    record Inputs(List<Named> values) implements AnswerRow {}

    /** A call. Its result is null if it is void or has not ended. */
    record Invocation(
            long moment,
            int depth,
            String name,
            List<ValueNode> arguments,
            @Nullable ValueNode result,
            boolean threw,
            @Nullable String thread)
            implements AnswerRow {}

    /** Words about the rows around it. */
    record Aside(int depth, String text) implements AnswerRow {
        Aside(String text) {
            this(0, text);
        }
    }

    /** Words about the whole answer. */
    record Caveat(String text) implements AnswerRow {}
}
