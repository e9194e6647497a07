package io.github.junitpry.internal.base.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonTest {
    @Test
    void keepsTheOrderOfMembersAndLeavesOutNullOnes() {
        assertThat(Json.of(Json.object("b", Arrays.asList(1, 2L, true, null), "gone", null, "a", Map.of())))
                .isEqualTo("{\"b\":[1,2,true,null],\"a\":{}}");
    }

    @Test
    void escapesWhatWouldEndAStringOrAnHtmlScript() {
        assertThat(Json.of("\"\\\n\t</script>\ud83d")).isEqualTo("\"\\\"\\\\\\n\\u0009\\u003c/script>\\ud83d\"");
    }

    @Test
    void writtenJsonIsKeptAndOtherValuesBecomeStrings() {
        assertThat(Json.of(List.of(new Json.Written("[1]"), Double.NaN))).isEqualTo("[[1],\"NaN\"]");
    }
}
