package io.github.junitpry.internal.cli.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProgramOutputTest {
    @Test
    void springsBannerIsLeftOut() {
        String printed = """
                before
                  .   ___   _
                 /\\ / _'_ (_) \\
                 ====|_|====/_/

                 :: Spring Boot ::      (v3.5.0)
                after""";
        assertThat(ProgramOutput.excerpt(printed, 1000)).isEqualTo("before\nafter");
    }

    @Test
    void aLongOutputKeepsItsFirstErrorItsLastAndItsEnd() {
        String chatter = "INFO a bean was made\n".repeat(200);
        String printed =
                "starting\n" + chatter + "ERROR no such table\n" + (chatter + "ERROR retry failed\n").repeat(50)
                        + "Caused by: java.io.IOException: closed\n" + chatter + "the end";
        assertThat(ProgramOutput.excerpt(printed, 600))
                .hasSizeLessThanOrEqualTo(600)
                .containsSubsequence("...\nERROR no such table\n...", "IOException: closed")
                .endsWith("was made\nthe end")
                .doesNotContain("starting");
    }

    @Test
    void oneLongLineKeepsItsEnd() {
        assertThat(ProgramOutput.excerpt("x".repeat(9000) + " done", 1800))
                .hasSizeLessThanOrEqualTo(1800)
                .endsWith("x done");
    }
}
