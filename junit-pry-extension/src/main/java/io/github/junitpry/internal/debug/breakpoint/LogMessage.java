package io.github.junitpry.internal.debug.breakpoint;

import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A log point's message: text, with Java in braces. */
public final class LogMessage {
    /** A piece of text, or an expression without its braces. */
    public record Part(String text, boolean isJava) {}

    /** Braces that no expression can begin with, as those of JSON. */
    private static final Pattern TEXT_BRACE = Pattern.compile("\\{\\s*([{}]|\"[^\"]*\"\\s*:)");

    private LogMessage() {}

    /** An expression may have braces of its own, also in its strings. A brace that has no partner is text. */
    public static List<Part> parse(String message) {
        List<Part> parts = new ArrayList<>();
        int done = 0;
        for (int open = message.indexOf('{'); open >= 0; open = message.indexOf('{', Math.max(open + 1, done))) {
            String rest = message.substring(open);
            Tokens tokens = Tokens.of(rest);
            Token close = TEXT_BRACE.matcher(rest).lookingAt() ? Token.NONE : closingBrace(tokens);
            if (close.is("}")) {
                parts.add(new Part(message.substring(done, open), false));
                parts.add(new Part(rest.substring(1, close.start()), true));
                done = open + close.end();
            }
        }
        parts.add(new Part(message.substring(done), false));
        return parts.stream().filter(part -> !part.text().isEmpty()).toList();
    }

    /** Other brackets do not count, so that one that is missing is reported as a mistake in the Java. */
    private static Token closingBrace(Tokens tokens) {
        int depth = 0;
        for (Token token : tokens) {
            depth += token.is("{", "}") ? token.nesting() : 0;
            if (depth == 0) {
                return token;
            }
        }
        return Token.NONE;
    }
}
