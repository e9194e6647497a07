package io.github.junitpry.internal.debug.explain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.internal.debug.answer.Explanation;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each sample in {@code everyday/*.txt} begins with {@code == its name}, and then the first line of its explanation. The
 * explanation has to name each line that is marked {@code //@bug}, and none that is marked {@code //@idle}.
 */
class EverydayFailuresTest {
    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> namesTheLineThatIsWrong() {
        return Stream.of("assertions", "text", "collections", "absence", "values", "mocks", "order", "libraries")
                .flatMap(this::samplesIn);
    }

    private Stream<DynamicTest> samplesIn(String topic) {
        try (InputStream in = getClass().getResourceAsStream("everyday/" + topic + ".txt")) {
            return Stream.of(new String(in.readAllBytes(), UTF_8).split("(?m)^== "))
                    .skip(1)
                    .map(sample -> sample.split("\n", 3))
                    .map(parts -> DynamicTest.dynamicTest(topic + ": " + parts[0], () -> check(parts[1], parts[2])));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void check(String difference, String source) throws Exception {
        try (Sample sample = new Sample(Files.createTempDirectory(folder, "sample"), source)) {
            Explanation why = sample.run().why();
            String text = Sample.textOf(why);
            List<Integer> named =
                    why.rows().stream().map(row -> row.line().at().line()).toList();
            assertThat(text.lines().findFirst()).as(text).contains(difference);
            assertThat(named)
                    .as(text)
                    .containsAll(sample.linesNamed("bug"))
                    .noneMatch(sample.linesNamed("idle")::contains);
            assertThat(text.lines()).hasSizeLessThanOrEqualTo(Explanation.MOST_LINES);
        }
    }
}
