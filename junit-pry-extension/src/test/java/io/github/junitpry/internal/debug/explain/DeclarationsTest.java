package io.github.junitpry.internal.debug.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A class is initialized once in a JVM, so the recording of any later test lacks that. */
class DeclarationsTest {
    @TempDir
    Path folder;

    private String whyOfASecondRun(String members) throws Exception {
        try (Sample sample = new Sample(folder, members)) {
            return Sample.textOf(sample.run().run().why());
        }
    }

    @Test
    void aFieldThatWasSetEarlierShowsItsFirstText() throws Exception {
        assertThat(whyOfASecondRun("""
                static void run() { assertEquals("01.05", Days.show(LocalDate.of(2030, 5, 1))); } } class Days {
                static final java.time.format.DateTimeFormatter FORMAT = java.time.format.DateTimeFormatter
                    .ofPattern("MM.dd"); //@pattern
                static final String UNUSED = "a".trim(); //@unused
                static String show(LocalDate day) { return day.format(FORMAT); }
                """)).contains("//@pattern").doesNotContain("//@unused");
    }

    @Test
    void anEnumsFieldShowsItsConstantAndNoCallThatHandedItBack() throws Exception {
        assertThat(whyOfASecondRun("""
                static void run() { assertEquals(3, Objects.requireNonNull(Speed.FAST).days); } } enum Speed {
                SLOW(9), //@slow
                FAST(4); //@fast
                final int days;
                Speed(int days) { this.days = days; }
                """)).contains("//@fast").doesNotContain("//@slow", "through");
    }

    @Test
    void anEmptyCollectionIsNotShown() throws Exception {
        assertThat(whyOfASecondRun("""
                static void run() { assertEquals(1, Names.ALL.size()); } } class Names {
                static final List<String> ALL = new ArrayList<>(); //@empty
                """))
                .startsWith("Names.ALL.size() is 0, not 1")
                .doesNotContain("//@empty");
    }
}
