package io.github.junitpry.internal.base.style;

import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;

/** Colours Java text. */
public final class Syntax {
    private Syntax() {}

    public static Text highlight(String java) {
        Text text = new Text();
        int done = 0;
        for (Token token : Tokens.withComments(java)) {
            Style style = styleOf(token);
            if (style != Style.PLAIN) {
                text.add(java.substring(done, token.start())).add(style, token.text());
                done = token.end();
            }
        }
        return text.add(java.substring(done));
    }

    private static Style styleOf(Token token) {
        return switch (token.kind()) {
            case COMMENT -> Style.COMMENT;
            case LITERAL -> Style.STRING;
            case NUMBER -> Style.NUMBER;
            case SYMBOL -> Style.PLAIN;
            case WORD -> {
                if (!token.isName() || token.is("var", "record", "yield")) {
                    yield Style.KEYWORD;
                }
                yield Character.isUpperCase(token.text().charAt(0)) ? Style.TYPE : Style.PLAIN;
            }
        };
    }
}
