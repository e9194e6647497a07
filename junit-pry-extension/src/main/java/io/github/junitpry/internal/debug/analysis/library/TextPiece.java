package io.github.junitpry.internal.debug.analysis.library;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.debug.analysis.replay.Operation;
import org.jspecify.annotations.Nullable;

/**
 * One of the pieces that a text was put together from.
 *
 * @param text null if the recording does not have it
 * @param source null for a constant of the call's own
 * @param offset where in its source's text it begins
 */
record TextPiece(
        @Nullable String text, Operation writer, @Nullable Operation source, int offset) {
    int length() {
        return text == null ? 0 : text.length();
    }

    TextPiece cut(int from, int to) {
        return new TextPiece(requireNonNull(text).substring(from, to), writer, source, offset + from);
    }
}
