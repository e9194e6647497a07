package io.github.junitpry.internal.java.input;

import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.java.javac.Compilers;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Decides whether typed Java is incomplete and continues on the next line. */
public final class InputContinuation {
    private static final Pattern CLAUSE = Pattern.compile("\\s*(?:(?:else|finally)(?![\\w$])|catch\\s*\\()");

    private final Function<String, ParsedInput> parser;

    public InputContinuation(Function<String, ParsedInput> parser) {
        this.parser = parser;
    }

    /**
     * Whether the parser fails at the end of the text. An open bracket waits even after an error, or the rest of its
     * block would run as inputs of their own.
     */
    public boolean isIncomplete(String java) {
        Tokens all = Tokens.withComments(java);
        Tokens tokens = all.withoutComments();
        if (tokens.strayBracket() != null || tokens.last().isUnclosedString()) {
            return false;
        }
        return all.last().open()
                || tokens.openingAround(tokens.size()) >= 0
                || (Compilers.isAvailable() && parser.apply(java).endsEarly());
    }

    /**
     * Whether a line that is already waiting belongs to Java that could end before it. One that could stand alone, as
     * {@code -1} or a command can, has to be indented further.
     */
    public boolean isContinuedBy(String java, String line, boolean isCommand) {
        if (CLAUSE.matcher(line).lookingAt()) {
            return true;
        }
        Tokens tokens = Tokens.of(java);
        Token first = Tokens.withComments(line).get(0);
        boolean isIndented = indentOf(line) > indentOf(java);
        boolean isEnded = tokens.last().is(";");
        if (first.kind() == Token.Kind.COMMENT) {
            return tokens.get(0).is("if", "try") || (isIndented && !isEnded);
        }
        boolean isOperator = first.kind() == Token.Kind.SYMBOL || first.is("instanceof");
        boolean standsAlone = isCommand || !isOperator || first.is("+", "-", "(", "!", "~", "++", "--", "@", "<");
        // A name could follow a cast or a type. Two lone names are more likely two inputs than a declaration.
        boolean mayFollow = isOperator || tokens.last().is(")", "return") || line.contains("=");
        if (isEnded || line.isBlank() || !mayFollow || (standsAlone && !isIndented) || !Compilers.isAvailable()) {
            return false;
        }
        int end = tokens.last().end();
        ParsedInput joined = parser.apply(java + "\n" + line);
        return (joined.error() == null
                        || joined.endsEarly()
                        || joined.error().offset() > java.length() + indentOf(line) + 1)
                && joined.snippets().stream().noneMatch(snippet -> snippet.end() == end && !first.is(";"));
    }

    private static int indentOf(String text) {
        return text.length() - text.stripLeading().length();
    }
}
