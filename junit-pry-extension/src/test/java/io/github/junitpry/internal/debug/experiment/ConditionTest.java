package io.github.junitpry.internal.debug.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.junitpry.internal.base.text.UserException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "alone",
                "after=A#a,B#b=c",
                "order=Tags.java:12,B.kt:3/2",
                "clock=2027-01-31T12:00Z[Etc/UTC]",
                "tick=2026-12-31T23:59:59.500Z",
                "zone=Asia/Tokyo",
                "locale=tr-TR",
                "random=7",
                "hold=Seats.java:9"
            })
    void readsWhatItPrints(String text) {
        assertThat(Condition.parse(text)).hasToString(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "often",
                "after=",
                "order=Tags",
                "order=A.java:1/9",
                "clock=noon",
                "zone=Mars",
                "locale=",
                "random=x"
            })
    void namesTheFormsOfOneThatIsWrong(String text) {
        assertThatThrownBy(() -> Condition.parse(text))
                .isInstanceOf(UserException.class)
                .hasMessageContaining("hold=Seats.java:9");
    }
}
