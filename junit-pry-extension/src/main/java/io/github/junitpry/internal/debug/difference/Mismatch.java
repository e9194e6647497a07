package io.github.junitpry.internal.debug.difference;

import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.answer.Difference;
import org.jspecify.annotations.Nullable;

/**
 * Where two values differ.
 *
 * @param path what has to follow the actual value's expression to reach that place
 * @param part the same place, for the dependence graph
 */
record Mismatch(
        Difference.Kind kind,
        String path,
        @Nullable Object actual,
        @Nullable Object expected,
        String detail,
        Part part) {
    static Mismatch here(Difference.Kind kind, @Nullable Object actual, @Nullable Object expected, Part part) {
        return new Mismatch(kind, "", actual, expected, "", part);
    }

    /** The same, seen from the object that holds it. */
    Mismatch within(String step, Part outer) {
        return new Mismatch(kind, step + path, actual, expected, detail, outer);
    }
}
