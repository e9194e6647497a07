package io.github.junitpry.internal.java.input;

import io.github.junitpry.internal.base.text.UserException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An input as javac's parser read it.
 *
 * @param snippets those before any error, in the order in which they were typed
 * @param error the first syntax error, at an offset in the input
 * @param endsEarly whether that error is at the end of the text, so that more text could mend it
 */
public record ParsedInput(List<Snippet> snippets, @Nullable CompileError error, boolean endsEarly) {
    /** A syntax error is thrown as a {@link UserException}. */
    public List<Snippet> required(String input) {
        if (error != null) {
            throw error.in(input, 0, "");
        }
        return snippets;
    }
}
