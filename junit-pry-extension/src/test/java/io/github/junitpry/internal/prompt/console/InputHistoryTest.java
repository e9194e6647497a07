package io.github.junitpry.internal.prompt.console;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputHistoryTest {
    @TempDir
    Path folder;

    private InputHistory history() {
        return new InputHistory(folder.resolve("history"), warning -> {
            throw new AssertionError(warning);
        });
    }

    @Test
    void theFirstFormatOpensWhole() throws IOException {
        Files.writeString(folder.resolve("history"), "next\nList.of(1,\\n  2)\n\"a\\\\nb é\"\n");

        assertThat(history().ofEarlierRuns()).containsExactly("next", "List.of(1,\n  2)", "\"a\\nb é\"");
    }

    @Test
    void aTornLineDoesNotSpoilTheNext() throws IOException {
        Files.writeString(folder.resolve("history"), "next\nList.of(");

        history().save("cart.total()");

        assertThat(history().ofEarlierRuns()).containsExactly("next", "List.of(", "cart.total()");
    }

    @Test
    void runsThatWriteAtOnceLoseNothing() {
        Random random = new Random(1);
        List<List<String>> runs = Stream.generate(() -> Stream.generate(() -> random.ints(12, 0, 5)
                                .mapToObj(i -> "\\n\né ".substring(i, i + 1))
                                .collect(joining()))
                        .limit(300)
                        .toList())
                .limit(4)
                .toList();

        runs.stream()
                .map(inputs -> CompletableFuture.runAsync(
                        () -> inputs.forEach(history()::save), job -> new Thread(job).start()))
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(history().ofEarlierRuns())
                .containsExactlyInAnyOrderElementsOf(
                        runs.stream().flatMap(List::stream).toList());
    }
}
