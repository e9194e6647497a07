package io.github.junitpry.internal.remote.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.junitpry.internal.base.text.UserException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AddressTest {
    @Test
    void parsesEveryPart() {
        assertThat(Address.parse("prys://ann:p%40ss+%@shop.test:7000/orders#AB:cd", 1))
                .isEqualTo(new Address(true, "ann", "p@ss+%", "shop.test", 7000, "orders", "abcd"));
    }

    @Test
    void missingPartsAreEmptyAndThePortHasADefault() {
        assertThat(Address.parse(" pry://[::1] ", 6463)).isEqualTo(new Address(false, "", "", "[::1]", 6463, "", ""));
        assertThat(Address.parse("pry://localhost:auto", 6463).port()).isEqualTo(Address.AUTO);
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://:sesame@host", "pry://:sesame@host:65536", "pry://:sesame@", "sesame"})
    void aBadUrlIsRefusedWithoutShowingItsSecret(String url) {
        assertThatThrownBy(() -> Address.parse(url, 1))
                .isInstanceOf(UserException.class)
                .hasMessageNotContaining("sesame");
    }

    @Test
    void printsNoCredentialsUnlessAsked() {
        Address address = Address.parse("prys://ann:sesame@host:7", 1);

        assertThat(address).hasToString("prys://host:7");
        assertThat(address.withAccess("token", "ab")).isEqualTo("prys://:token@host:7#ab");
    }

    @Test
    void orElseFillsInOnlyWhatIsMissing() {
        assertThat(Address.parse("pry://ann@host", 1).orElse("bob", "sesame", "AB:CD"))
                .isEqualTo(new Address(false, "ann", "sesame", "host", 1, "", "abcd"));
    }
}
