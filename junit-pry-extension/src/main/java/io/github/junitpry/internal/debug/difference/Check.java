package io.github.junitpry.internal.debug.difference;

import io.github.junitpry.internal.debug.analysis.replay.Operation;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an assertion asked of a value, whichever library it is from.
 *
 * @param value the actual value: that of the operation, unless the assertion went on into it, as {@code extracting} does
 * @param expected one value, or the elements for a relation about elements
 * @param name the assertion's own
 */
record Check(
        Relation relation, Operation actual, @Nullable Object value, List<@Nullable Object> expected, String name) {
    enum Relation {
        EQUAL,
        IN_ORDER,
        IN_ANY_ORDER,
        CONTAINS,
        HAS_ENTRY,
        LACKS,
        SIZE,
        OTHER
    }

    static Check of(Relation relation, Operation actual, @Nullable Object expected, String name) {
        return new Check(relation, actual, actual.typedValue(), Collections.singletonList(expected), name);
    }
}
