package shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.PryOnFailure;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** It fails on a wrong value, to show {@code why}. */
class PricesTest {
    private final Prices prices = new Prices();

    @BeforeEach
    void fill() {
        prices.list("tea", 1000);
        prices.list("jam", 400);
    }

    @PryOnFailure
    @Test
    void addsTax() {
        assertThat(prices.of("tea")).isEqualTo(1200);
    }
}
