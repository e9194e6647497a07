package io.github.junitpry.internal.debug.answer;

import io.github.junitpry.internal.debug.value.ValueNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The smallest part in which a test's result is not what was expected, or just the value that was asked about.
 *
 * @param path Java for that part, as in {@code prices[1]}
 * @param detail a JSON path, the name of the assertion or the place in a text, by kind; or empty
 * @param types the names of the actual and the expected class, if the two values would print alike; else empty
 */
public record Difference(
        Kind kind,
        String path,
        @Nullable ValueNode actual,
        @Nullable ValueNode expected,
        String detail,
        List<String> types) {
    /** How it differs. */
    public enum Kind {
        /** Nothing is compared: the value was asked about, or made a line throw. */
        VALUE,
        UNEQUAL,
        /** The values are stretches of two texts, and the detail is the index at which they part. */
        TEXT,
        /** The values are those of a JSON member, or null where it is absent. The detail is its path. */
        JSON,
        /** The actual value is the whole collection. */
        MISSING,
        EXTRA,
        ORDER,
        SIZE,
        /** They hold the same, and yet were not found equal. */
        ALIKE,
        /** The detail names an assertion that has no one expected value. */
        FAILS,
        /** The path is a mock's method. */
        NOT_CALLED,
        /** The actual value is how often the mock's method was called. */
        CALL_COUNT,
        /** The path is a mock's method, whose calls did not come where the verification in order wanted them. */
        CALL_ORDER,
        /** The path is a mock's method that a library called, so that the recording lacks its arguments. */
        NOT_AS_VERIFIED,
        /** The path is the class of exception that was expected. */
        NOT_THROWN,
        /** The path is the exception's class, and the detail its message. */
        THROWN,
        /** {@code why @N}: the rows say what that line did. The detail is the moment. */
        LINE
    }

    public static Difference of(
            Kind kind, String path, @Nullable ValueNode actual, @Nullable ValueNode expected, String detail) {
        return new Difference(kind, path, actual, expected, detail, List.of());
    }
}
