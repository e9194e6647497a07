package io.github.junitpry.internal.base.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingHintsTest {
    private static final List<String> COMMANDS = List.of("step", "next", "continue", "up");

    @Test
    void suggestsTheClosestChoiceInAnyCase() {
        assertThat(SpellingHints.hint("contniue", COMMANDS)).isEqualTo(" Did you mean continue?");
        assertThat(SpellingHints.hint("NEXT", COMMANDS)).isEqualTo(" Did you mean next?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"step", "banana", "u"})
    void suggestsNothingForAWordThatIsRightFarOffOrTooShort(String word) {
        assertThat(SpellingHints.hint(word, COMMANDS)).isEmpty();
    }

    @Test
    void suggestsNothingWithoutChoices() {
        assertThat(SpellingHints.hint("step", List.of())).isEmpty();
    }
}
