package io.github.junitpry.internal.base.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretMaskTest {
    private final SecretMask secrets = new SecretMask();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "password",
                "dbPassword",
                "SHOP_API_TOKEN",
                "api.key",
                "apiKey",
                "client-secret",
                "Authorization",
                "AWS_SECRET_ACCESS_KEY",
                "GITHUB_TOKEN_2",
                "PGPASSWORD"
            })
    void knowsTheNamesOfSecrets(String name) {
        assertThat(SecretMask.isSecretName(name)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"key", "passenger", "tokenizer", "tokenCount", "PASSWORD_FILE", "compass", "secretary"})
    void leavesOtherNames(String name) {
        assertThat(SecretMask.isSecretName(name)).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "user.getPassword() | true",
                "user.password.trim() | true",
                "headers.get(\"Authorization\") | true",
                "config[\"api.token\"] | true",
                "password.length() | false",
                "prices.of(\"tea\") | false"
            })
    void judgesAnExpressionByItsEnd(String java, boolean isSecret) {
        assertThat(SecretMask.isSecretExpression(java)).isEqualTo(isSecret);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sent zz91-made-up-77 twice | sent **** twice",
                "it has ade-up-7 | it has ****",
                "/home/ann and true | /home/ann and true",
                "{\"user\":\"ann\",\"password\":\"two words\"} | {\"user\":\"ann\",\"password\":\"****\"}",
                "GET /a?page=2&access_token=abc&b=1 | GET /a?page=2&access_token=****&b=1",
                "jdbc:postgresql://ann:pw@db/shop | jdbc:postgresql://ann:****@db/shop",
                "[Bearer abcdefgh.ij] | [Bearer ****]"
            })
    void masksValues(String text, String masked) {
        secrets.addNamed(Map.of("SHOP_TOKEN", "zz91-made-up-77", "PWD", "/home/ann", "USE_TOKEN", "true"));
        assertThat(secrets.inValue(text)).isEqualTo(masked);
    }

    @Test
    void masksOnlyTheLiteralsOfSource() {
        secrets.add("password");
        assertThat(secrets.inSource("String password = read(\"password\");"))
                .isEqualTo("String password = read(\"****\");");
        assertThat(secrets.inSource("user.setPassword(\"hunter2\");")).isEqualTo("user.setPassword(\"****\");");
        assertThat(secrets.inSource("token = next(token);")).isEqualTo("token = next(token);");
    }
}
