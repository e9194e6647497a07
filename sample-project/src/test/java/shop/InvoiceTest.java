package shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.PryOnFailure;
import java.util.List;
import org.junit.jupiter.api.Test;

/** It fails on one element of a list, two computations after the bug, to show suspects. */
class InvoiceTest {
    @PryOnFailure
    @Test
    void tenOfAnItemGetARebate() {
        var amounts = Invoice.amounts(List.of(new Invoice.Line(350, 1), new Invoice.Line(100, 10)));
        assertThat(amounts).containsExactly(350, 900);
    }
}
