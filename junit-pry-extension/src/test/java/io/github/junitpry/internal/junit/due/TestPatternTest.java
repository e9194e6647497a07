package io.github.junitpry.internal.junit.due;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestPatternTest {
    @ParameterizedTest
    @CsvSource({
        "shop.CartTest.total, #total",
        "'shop.CartTest.total(int, String)[2]', #total",
        "CartTest.total:17, #total",
        "CartTest > total(), #total",
        "shop.CartTest$Empty.total, $Empty#total",
        "CartTest.Empty#total, .Empty#total",
        "src/shop/CartTest.java:17, :17",
        "CartTest.java, ''",
        "CartTest.kt:3, :3",
        "shop.CartTest, ''",
        "Cart*#total, #total"
    })
    void takesATestAsPeopleAndBuildsNameIt(String typed, String withinClass) {
        TestPattern pattern = new TestPattern(typed);

        assertThat(pattern.isIn("shop.CartTest")).isTrue();
        assertThat(pattern.mayBeInFile("CartTest")).isTrue();
        assertThat(pattern.mayBeInFile("TillTest")).isFalse();
        assertThat(pattern.withinClass()).isEqualTo(withinClass);
    }

    @Test
    void aListKeepsTheCommasOfNamesAndParameters() {
        assertThat(
                        TestPattern.allIn(
                                "CartTest#adds tea, then jam, shop.BillTest#sum(int, int),Tax*, KtTest#`one, Two`,ATest.java:3"))
                .map(TestPattern::toString)
                .containsExactly(
                        "CartTest#adds tea, then jam",
                        "shop.BillTest#sum(int, int)",
                        "Tax*",
                        "KtTest#`one, Two`",
                        "ATest.java:3");
    }
}
