package shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.PryDescribe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The second way in: an annotation on a class. */
@PryDescribe
class ShippingTest {
    private final Cart cart = new Cart();

    @Test
    void anEmptyCartShipsFree() {
        assertThat(Shipping.feeFor(cart)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"1999, 490", "2000, 0"})
    void largeOrdersShipFree(int price, int fee) {
        cart.add("teapot", price);
        assertThat(Shipping.feeFor(cart)).isEqualTo(fee);
    }
}
