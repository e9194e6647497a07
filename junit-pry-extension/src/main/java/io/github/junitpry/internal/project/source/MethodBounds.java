package io.github.junitpry.internal.project.source;

import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.project.source.SourceFile.Lines;
import java.util.Optional;

/** Finds the method around a line by its braces. A stop must not wait the half second that starting javac takes. */
public final class MethodBounds {
    private MethodBounds() {}

    /** From the line of the method's name to its closing brace. */
    public static Optional<Lines> around(SourceFile file, int line, String methodName) {
        Tokens tokens = file.tokens();
        Lines innermost = null;
        for (int i = 0; i < tokens.size() && file.lineAt(tokens.get(i).start()) <= line; i++) {
            int body = isName(tokens, i, methodName) ? bodyAfter(tokens, i + 1) : -1;
            if (body >= 0 && tokens.partnerOf(body) >= 0) {
                Lines lines = new Lines(
                        file.lineAt(tokens.get(i).start()),
                        file.lineAt(tokens.get(tokens.partnerOf(body)).start()));
                innermost = lines.contains(line) ? lines : innermost;
            }
        }
        return Optional.ofNullable(innermost);
    }

    /** Whether a line begins directly in the body of a named class, and so in no method. */
    public static boolean isAmongMembers(SourceFile file, int line) {
        Tokens tokens = file.tokens();
        int first = 0;
        while (first < tokens.size() && file.lineAt(tokens.get(first).start()) < line) {
            first++;
        }
        int body = tokens.openingAround(first);
        for (int i = body - 1;
                tokens.get(body).is("{") && i >= 0 && !tokens.get(i).is(";", "{", "}");
                i--) {
            if (tokens.get(i).is("class", "interface", "enum", "record", "object")
                    && tokens.get(i + 1).isName()) {
                return true;
            }
        }
        return body < 0;
    }

    private static boolean isName(Tokens tokens, int index, String methodName) {
        // Kotlin allows any text as a name, between backticks.
        boolean closesQuotedName =
                tokens.get(index).is("`") && tokens.get(index + 1).is("(");
        return closesQuotedName
                || (tokens.get(index).is(methodName) && !tokens.get(index - 1).is(".", "new", "record"));
    }

    private static int bodyAfter(Tokens tokens, int parameters) {
        if (tokens.get(parameters).is("{")) {
            return tokens.get(parameters - 1).isName()
                            && !tokens.get(parameters - 2).is("class", "enum")
                    ? parameters
                    : -1;
        }
        int at = tokens.get(parameters).is("(") ? tokens.partnerOf(parameters) + 1 : 0;
        if (at > 0 && tokens.get(at).is("throws", ":")) {
            do {
                at++;
            } while (tokens.get(at).isName() || tokens.get(at).is(".", ",", "<", ">", "?"));
        }
        return at > 0 && tokens.get(at).is("{") ? at : -1;
    }
}
