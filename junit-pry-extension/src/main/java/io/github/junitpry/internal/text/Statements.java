package io.github.junitpry.internal.text;

import java.util.ArrayList;
import java.util.List;

/** Finds where Java statements end, from brackets and keywords alone. */
public final class Statements {
    /** A stretch of the input that holds one statement or declaration. */
    public record Range(int start, int end) {}

    private Statements() {}

    /** How many brackets are open at the end; negative if one was closed that was never opened. */
    public static int openBrackets(Tokens tokens) {
        int depth = 0;
        for (Token token : tokens) {
            depth += token.nesting();
            if (depth < 0) {
                return depth;
            }
        }
        return depth;
    }

    /** Whether another line is needed. Text that no further line could mend counts as complete, for javac to refuse. */
    public static boolean isIncomplete(String java) {
        Tokens all = Tokens.withComments(java);
        Tokens tokens = all.withoutComments();
        int depth = openBrackets(tokens);
        Token last = tokens.last();
        if (all.last().open() || (depth != 0 && !isUnclosedString(last))) {
            return depth >= 0;
        }
        int end = tokens.size() - 1;
        if (last.is(")", "}")) {
            return awaitsBody(tokens, tokens.partnerOf(end));
        }
        if (last.is("*")) {
            return !tokens.get(end - 1).is(".");
        }
        return tokens.get(end - 1).is("@")
                || last.is("else", "do", "try", "finally", "new", "instanceof", "throws", "extends", "implements")
                || last.is(".", ",", "=", "+", "-", "/", "%", "&", "|", "^", "<", ">", "?", ":", "->", "::");
    }

    private static boolean isUnclosedString(Token token) {
        String text = token.text();
        return token.kind() == Token.Kind.LITERAL
                && (text.length() < 2 || text.charAt(0) != text.charAt(text.length() - 1));
    }

    private static boolean awaitsBody(Tokens tokens, int opening) {
        Token head = tokens.get(opening - 1);
        if (tokens.get(opening).is("{")) {
            return head.is("try", "do");
        }
        boolean endsDo = head.is("while") && closesDo(tokens, opening - 2);
        return (head.is("if", "for", "while", "switch", "catch", "try", "synchronized") && !endsDo)
                || tokens.get(opening - 2).is("@");
    }

    private static boolean closesDo(Tokens tokens, int index) {
        if (tokens.get(index).is("}")) {
            return tokens.get(tokens.partnerOf(index) - 1).is("do");
        }
        int start = index - 1;
        while (start >= 0 && !tokens.get(start).is("do", ";", "{", "}")) {
            start--;
        }
        return tokens.get(index).is(";") && tokens.get(start).is("do");
    }

    public static List<Range> split(String java) {
        Tokens tokens = Tokens.of(java);
        List<Range> ranges = new ArrayList<>();
        int first = 0;
        int depth = 0;
        for (int i = 0; i < tokens.size(); i++) {
            depth += tokens.get(i).nesting();
            if (i == tokens.size() - 1 || (depth == 0 && endsStatement(tokens, i))) {
                if (i > first || !tokens.get(i).is(";")) {
                    ranges.add(
                            new Range(tokens.get(first).start(), tokens.get(i).end()));
                }
                first = i + 1;
            }
        }
        return ranges;
    }

    private static boolean endsStatement(Tokens tokens, int index) {
        Token next = tokens.get(index + 1);
        if (next.is("else", "catch", "finally", "instanceof") || (next.is("while") && closesDo(tokens, index))) {
            return false;
        }
        return tokens.get(index).is(";")
                || (tokens.get(index).is("}") && (next.kind() != Token.Kind.SYMBOL || next.is("@", "{", "++", "--")));
    }
}
