package shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The third way in: {@code junit-platform.properties} names this test. */
class ReceiptTest {
    @Test
    void listsEachItem() {
        var cart = new Cart();
        cart.add("tea", 350);
        cart.add("jam", 205);
        assertThat(Receipt.of(cart)).containsExactly("tea 3.50", "jam 2.05", "total 5.55");
    }
}
