package io.github.junitpry.internal.remote.data;

import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import java.util.Set;

/** Tells from its tokens what evaluating an expression may do. */
final class Expressions {
    /** The methods that the expressions of rows call. */
    private static final Set<String> GETTERS = Set.of("get", "getKey", "getValue", "values", "toArray");

    private Expressions() {}

    /** Whether it is only names, dots and indexes, and so calls and declares nothing. */
    static boolean isPath(String java) {
        Tokens tokens = Tokens.of(java);
        for (int index = 0; index < tokens.size(); index++) {
            Token token = tokens.get(index);
            boolean isOperand = token.isName()
                    || token.kind() == Token.Kind.NUMBER
                    || token.is("this", "super", "class", "null", "true", "false");
            boolean mayBegin = index == 0 || tokens.get(index - 1).is(".", "[");
            if (!(token.is(".", "[", "]") || (isOperand && mayBegin))) {
                return false;
            }
        }
        return tokens.size() > 0;
    }

    /** The form in which a member can follow it. Empty if evaluating it again may give another object, or change one. */
    static String asReceiver(String java) {
        Tokens tokens = Tokens.of(java);
        boolean needsBrackets = false;
        int depth = 0;
        for (int index = 0; index < tokens.size(); index++) {
            Token token = tokens.get(index);
            boolean calls = token.isName() && tokens.get(index + 1).is("(") && !GETTERS.contains(token.text());
            boolean assigns = token.is("=")
                    && !tokens.get(index + 1).is("=")
                    && (!tokens.get(index - 1).is("=", "!", "<", ">")
                            || tokens.get(index - 2).is("<", ">"));
            if (calls || assigns || token.is("new", "++", "--", ";", "->")) {
                return "";
            }
            boolean followsCast = depth == 0 && tokens.get(index - 1).is(")") && token.is("(");
            depth += token.nesting();
            needsBrackets |= followsCast
                    || (depth == 0
                            && !token.is(".", ")", "]")
                            && index > 0
                            && !tokens.get(index - 1).is("."));
        }
        String plain = java.substring(tokens.get(0).start(), tokens.last().end());
        return needsBrackets ? "(" + plain + ")" : plain;
    }
}
