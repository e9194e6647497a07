package shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Two tests fail through one line, to show {@code junit.pry.explain}. */
class TaxTest {
    private final Prices prices = new Prices();

    @Test
    void onTea() {
        prices.list("tea", 1000);
        assertThat(prices.of("tea")).isEqualTo(1200);
    }

    @Test
    void onABreakfast() {
        prices.list("tea", 1000);
        prices.list("jam", 400);
        assertThat(prices.of("tea") + prices.of("jam")).isEqualTo(1680);
    }
}
