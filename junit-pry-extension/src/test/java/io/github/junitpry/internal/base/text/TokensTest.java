package io.github.junitpry.internal.base.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TokensTest {
    @Test
    void splitsWordsNumbersLiteralsAndSymbols() {
        assertThat(Tokens.of("x -> f(1.5f, \"a\\\")\", ')') /* ( */ :: y // z"))
                .extracting(Token::text)
                .containsExactly("x", "->", "f", "(", "1.5f", ",", "\"a\\\")\"", ",", "')'", ")", "::", "y");
    }

    @Test
    void anUnfinishedCommentOrTextBlockIsOpen() {
        assertThat(Tokens.withComments("a /* b").last()).isEqualTo(new Token(Token.Kind.COMMENT, "/* b", 2, true));
        assertThat(Tokens.of("\"\"\"\nb").last().open()).isTrue();
        assertThat(Tokens.of("\"\"\"\nb\"\"\"").last().open()).isFalse();
    }

    @Test
    void anUnclosedStringEndsWithItsLine() {
        Tokens tokens = Tokens.of("\"tea\nnext");

        assertThat(tokens).extracting(Token::text).containsExactly("\"tea", "next");
        assertThat(tokens.get(0).isUnclosedString()).isTrue();
    }

    @Test
    void matchesBrackets() {
        Tokens tokens = Tokens.of("f(a[0], b) }");

        assertThat(tokens.partnerOf(1)).isEqualTo(8);
        assertThat(tokens.partnerOf(5)).isEqualTo(3);
        assertThat(tokens.partnerOf(0)).isEqualTo(-1);
        assertThat(tokens.openingAround(7)).isEqualTo(1);
        assertThat(tokens.strayBracket()).isEqualTo(tokens.last());
    }

    @Test
    void aKeywordIsNotAName() {
        assertThat(Tokens.of("größe").isOneName()).isTrue();
        assertThat(Tokens.of("this").isOneName()).isFalse();
    }
}
