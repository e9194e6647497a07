package io.github.junitpry.internal.java.input;

import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.java.context.SpecialLocals;

/** Renames the special local {@code _}, but not the unnamed variables of Java 22. */
final class Underscores {
    private Underscores() {}

    static String rename(String java) {
        Tokens tokens = Tokens.of(java);
        StringBuilder renamed = new StringBuilder(java);
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            if (token.is("_") && !declares(tokens, i)) {
                renamed.replace(token.start(), token.end(), SpecialLocals.LAST);
            }
        }
        return renamed.toString();
    }

    private static boolean declares(Tokens tokens, int index) {
        Token before = tokens.get(index - 1);
        Token after = tokens.get(index + 1);
        boolean followsType = (before.isName() && !before.is("yield", "when"))
                || before.is("int", "long", "double", "float", "boolean", "char", "byte", "short", "]")
                || (before.is(">")
                        && after.is("=", ":")
                        && !tokens.get(index + 2).is("="));
        return followsType
                || after.is("->")
                || (before.is(">") && tokens.get(index - 2).is("?"))
                || (before.is("(", ",", ">") && after.is(")", ",") && isInHead(tokens, index));
    }

    /** Whether the brackets around a token are a lambda's parameters or a record pattern. */
    private static boolean isInHead(Tokens tokens, int index) {
        int open = tokens.openingAround(index);
        if (open < 0) {
            return false;
        }
        int start = open - 1;
        while (tokens.get(start).isName() || tokens.get(start).is(".")) {
            start--;
        }
        return tokens.get(tokens.partnerOf(open) + 1).is("->")
                || tokens.get(start).is("instanceof", "case")
                || (start < open - 1 && tokens.get(start).is("(", ",") && isInHead(tokens, open));
    }
}
