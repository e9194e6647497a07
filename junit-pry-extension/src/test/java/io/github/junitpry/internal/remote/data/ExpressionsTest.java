package io.github.junitpry.internal.remote.data;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionsTest {
    @ParameterizedTest
    @CsvSource({
        "this.rows[i][0].größe, true",
        "Cart.class, true",
        "cart.total(), false",
        "new int[1], false",
        "int x, false",
        "Cart cart, false",
        "i++, false",
        "'', false"
    })
    void aPathCallsAndDeclaresNothing(String java, boolean isPath) {
        assertThat(Expressions.isPath(java)).isEqualTo(isPath);
    }

    @ParameterizedTest
    @CsvSource({
        "cart.items.get(0), cart.items.get(0)",
        "((Dog) pet).name, ((Dog) pet).name",
        "rows[i + 1], rows[i + 1]",
        "(Dog) pet, ((Dog) pet)",
        "(Dog) (pet), ((Dog) (pet))",
        "a ? b : c, (a ? b : c)",
        "cart // mine, cart",
        "items.next(), ''",
        "rows[i++], ''",
        "new Cart(), ''",
        "a = b, ''",
        "rows[i >>= 1], ''",
        "a == b ? c : d, (a == b ? c : d)"
    })
    void aReceiverGivesTheSameObjectAgain(String java, String receiver) {
        assertThat(Expressions.asReceiver(java)).isEqualTo(receiver);
    }
}
