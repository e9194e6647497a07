package io.github.junitpry.internal.base.text;

import io.github.junitpry.internal.base.text.Token.Kind;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Java text cut into tokens. It accepts any text and loads no compiler, so it serves each keystroke and the first
 * listing; javac does all the real parsing.
 */
public final class Tokens implements Iterable<Token> {
    private static final List<String> LONG_SYMBOLS = List.of("->", "::", "++", "--", "...");

    private final List<Token> tokens;

    private Tokens(List<Token> tokens) {
        this.tokens = tokens;
    }

    /** Without comments. */
    public static Tokens of(String text) {
        return withComments(text).withoutComments();
    }

    public Tokens withoutComments() {
        return new Tokens(stream().filter(token -> token.kind() != Kind.COMMENT).toList());
    }

    public static Tokens withComments(String text) {
        List<Token> tokens = new ArrayList<>();
        int at = 0;
        while (at < text.length()) {
            if (Character.isWhitespace(text.charAt(at))) {
                at++;
            } else {
                Token token = read(text, at);
                tokens.add(token);
                at = token.end();
            }
        }
        return new Tokens(tokens);
    }

    private static Token read(String text, int start) {
        int first = text.codePointAt(start);
        if (text.startsWith("//", start)) {
            int end = text.indexOf('\n', start);
            return cut(Kind.COMMENT, text, start, end < 0 ? text.length() : end);
        }
        if (text.startsWith("/*", start)) {
            int end = text.indexOf("*/", start + 2);
            return cut(Kind.COMMENT, text, start, end < 0 ? -1 : end + 2);
        }
        if (first == '"' || first == '\'') {
            String quote = text.startsWith("\"\"\"", start) ? "\"\"\"" : Character.toString(first);
            return cut(Kind.LITERAL, text, start, endOfLiteral(text, start, quote));
        }
        if (Character.isJavaIdentifierStart(first) || Character.isDigit(first)) {
            boolean number = Character.isDigit(first);
            int end = start;
            while (end < text.length() && (isWordPart(text.codePointAt(end)) || (number && text.charAt(end) == '.'))) {
                end += Character.charCount(text.codePointAt(end));
            }
            return cut(number ? Kind.NUMBER : Kind.WORD, text, start, end);
        }
        for (String symbol : LONG_SYMBOLS) {
            if (text.startsWith(symbol, start)) {
                return cut(Kind.SYMBOL, text, start, start + symbol.length());
            }
        }
        return cut(Kind.SYMBOL, text, start, start + Character.charCount(first));
    }

    private static boolean isWordPart(int point) {
        return Character.isJavaIdentifierPart(point) && !Character.isIdentifierIgnorable(point);
    }

    private static int endOfLiteral(String text, int start, String quote) {
        boolean oneLine = quote.length() == 1;
        int at = start + quote.length();
        while (at < text.length() && !text.startsWith(quote, at)) {
            if (oneLine && text.charAt(at) == '\n') {
                return at;
            }
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        if (at < text.length()) {
            return at + quote.length();
        }
        return oneLine ? text.length() : -1;
    }

    private static Token cut(Kind kind, String text, int start, int end) {
        return new Token(kind, text.substring(start, end < 0 ? text.length() : end), start, end < 0);
    }

    /** Whether the text is one name and nothing else. */
    public boolean isOneName() {
        return size() == 1 && get(0).isName();
    }

    public int size() {
        return tokens.size();
    }

    /** {@link Token#NONE} outside the text. */
    public Token get(int index) {
        return index >= 0 && index < tokens.size() ? tokens.get(index) : Token.NONE;
    }

    public Token last() {
        return get(size() - 1);
    }

    /** The index of the other bracket of a pair, or -1. */
    public int partnerOf(int index) {
        int direction = get(index).nesting();
        int depth = 0;
        for (int i = index; direction != 0 && i >= 0 && i < size(); i += direction) {
            depth += get(i).nesting();
            if (depth == 0) {
                return i;
            }
        }
        return -1;
    }

    /** The first bracket that closes none. */
    public @Nullable Token strayBracket() {
        int depth = 0;
        for (Token token : tokens) {
            depth += token.nesting();
            if (depth < 0) {
                return token;
            }
        }
        return null;
    }

    public Stream<Token> stream() {
        return tokens.stream();
    }

    @Override
    public Iterator<Token> iterator() {
        return tokens.iterator();
    }

    /** The index of the innermost bracket that is open at a token, or -1. */
    public int openingAround(int index) {
        int depth = 0;
        for (int i = index - 1; i >= 0; i--) {
            depth += get(i).nesting();
            if (depth > 0) {
                return i;
            }
        }
        return -1;
    }
}
