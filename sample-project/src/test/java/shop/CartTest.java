package shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.junitpry.PryIt;
import org.junit.jupiter.api.Test;

/** The first way in: an annotation on one test. */
class CartTest {
    @PryIt
    @Test
    void total() {
        var cart = new Cart();
        cart.add("tea", 350);
        assertThat(cart.total()).isEqualTo(350);
    }

    @Test
    void refusesNegativePrices() {
        assertThatThrownBy(() -> new Cart().add("tea", -1)).hasMessageContaining("tea");
    }
}
