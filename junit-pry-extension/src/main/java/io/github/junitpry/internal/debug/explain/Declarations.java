package io.github.junitpry.internal.debug.explain;

import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds, in a source's tokens, the declarations that give a value and never run in a recording. Each is the index of its name, or -1. */
final class Declarations {
    private static final Set<String> OF_FIELDS = Set.of("static", "private", "protected", "public");

    private Declarations() {}

    /** A field with an initializer that does more than make an empty object. */
    static int ofField(String name, Tokens tokens) {
        return IntStream.range(1, tokens.size())
                .filter(index ->
                        tokens.get(index).is(name) && tokens.get(index + 1).is("="))
                .filter(index -> IntStream.range(startOf(tokens, index), index)
                        .anyMatch(each -> OF_FIELDS.contains(tokens.get(each).text())))
                .filter(index -> !makesEmptyObject(tokens, index + 2))
                .findFirst()
                .orElse(-1);
    }

    private static boolean makesEmptyObject(Tokens tokens, int first) {
        int open = first;
        while (open < tokens.size()
                && !tokens.get(open).is("(")
                && !tokens.get(open).is(";")) {
            open++;
        }
        return tokens.get(first).is("new")
                && tokens.get(open + 1).is(")")
                && tokens.get(open + 2).is(";");
    }

    /** An enum's constant with arguments. */
    static int ofEnumConstant(String name, Tokens tokens) {
        return IntStream.range(1, tokens.size())
                .filter(index -> tokens.get(index).is(name)
                        && tokens.get(index + 1).is("(")
                        && (tokens.get(index - 1).is(",")
                                || tokens.get(index - 1).is("{")))
                .findFirst()
                .orElse(-1);
    }

    /** A method with no body, whose name or annotation tells a framework what to do. */
    static int ofAbstractMethod(String name, Tokens tokens) {
        return IntStream.range(1, tokens.size())
                .filter(index ->
                        tokens.get(index).is(name) && tokens.get(index + 1).is("(") && endsAType(tokens.get(index - 1)))
                .filter(index -> tokens.get(tokens.partnerOf(index + 1) + 1).is(";")
                        || tokens.get(tokens.partnerOf(index + 1) + 1).is("throws"))
                .findFirst()
                .orElse(-1);
    }

    private static boolean endsAType(Token token) {
        return (token.kind() == Token.Kind.WORD && !token.is("return") && !token.is("else"))
                || (token.text().endsWith(">") && !token.is("->"))
                || token.is("]");
    }

    /** The first token of a declaration, its annotations included. */
    static int startOf(Tokens tokens, int name) {
        int index = name - 1;
        while (index >= 0
                && !tokens.get(index).is(";")
                && !tokens.get(index).is("{")
                && !tokens.get(index).is("}")) {
            index = (tokens.get(index).is(")") && tokens.partnerOf(index) >= 0
                            ? Math.min(index, tokens.partnerOf(index))
                            : index)
                    - 1;
        }
        return index + 1;
    }
}
