package io.github.junitpry.internal.prompt.command;

import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.base.text.UserException;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** Finds each {@code #{expr}} in a command's arguments. */
public final class Interpolation {
    private Interpolation() {}

    public static String replace(String text, UnaryOperator<String> valueOf) {
        return replace(text, (before, expression) -> valueOf.apply(expression));
    }

    /** {@code replacement} gets the result so far, and the expression. What it gives is not searched again. */
    public static String replace(String text, BinaryOperator<String> replacement) {
        StringBuilder result = new StringBuilder();
        int done = 0;
        for (int start = text.indexOf("#{"); start >= 0; start = text.indexOf("#{", done)) {
            Tokens tokens = Tokens.of(text.substring(start + 1));
            if (tokens.partnerOf(0) < 0) {
                throw UserException.at(text, start, "this #{ is never closed");
            }
            int end = start + 1 + tokens.get(tokens.partnerOf(0)).start();
            result.append(text, done, start);
            result.append(replacement.apply(result.toString(), text.substring(start + 2, end)));
            done = end + 1;
        }
        return result.append(text.substring(done)).toString();
    }
}
