package shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.PryOnFailure;
import java.util.List;
import org.junit.jupiter.api.Test;

/** It fails, to show the loop from red to green. */
class BillTest {
    @PryOnFailure
    @Test
    void aHostAlonePaysAll() {
        var cart = new Cart();
        cart.add("tea", 350);
        assertThat(Bill.share(cart, List.of())).isEqualTo(350);
    }
}
