package io.github.junitpry.internal.cli.dap;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BreakpointIdsTest {
    @Test
    void aNewJvmsNumbersKeepTheOldIdsAndTakeNoneOfThem() {
        BreakpointIds ids = new BreakpointIds();
        assertThat(ids.idOf(2)).isEqualTo(2);
        ids.startOver();
        ids.keep(1, 2);
        assertThat(ids.idOf(1)).isEqualTo(2);
        assertThat(ids.idOf(2)).isGreaterThan(2);
    }
}
