package io.github.junitpry.internal.base.text;

import java.util.Set;

/**
 * A piece of Java text.
 *
 * @param open whether the text ended inside this comment or text block
 */
public record Token(Kind kind, String text, int start, boolean open) {
    /** Keywords are {@code WORD}s too. */
    public enum Kind {
        WORD,
        NUMBER,
        LITERAL,
        COMMENT,
        SYMBOL
    }

    /** Stands for what lies before the first token and after the last. */
    public static final Token NONE = new Token(Kind.SYMBOL, "", 0, false);

    public static final Set<String> KEYWORDS =
            Set.of(("abstract assert boolean break byte case catch char class continue "
                            + "default do double else enum extends false final finally float for if implements import instanceof "
                            + "int interface long native new null package private protected public return short static super "
                            + "switch synchronized this throw throws transient true try void volatile while")
                    .split(" ", -1));

    public int end() {
        return start + text.length();
    }

    public boolean is(String... choices) {
        for (String choice : choices) {
            if (text.equals(choice)) {
                return true;
            }
        }
        return false;
    }

    public boolean isName() {
        return kind == Kind.WORD && !KEYWORDS.contains(text);
    }

    /** Whether it is a string or character whose line ended before its closing quote. */
    public boolean isUnclosedString() {
        return kind == Kind.LITERAL && !open && (text.length() < 2 || text.charAt(0) != text.charAt(text.length() - 1));
    }

    /** 1 for an opening bracket, -1 for a closing one, else 0. */
    public int nesting() {
        if (is("(", "[", "{")) {
            return 1;
        }
        return is(")", "]", "}") ? -1 : 0;
    }
}
