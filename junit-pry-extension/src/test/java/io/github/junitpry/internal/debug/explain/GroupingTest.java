package io.github.junitpry.internal.debug.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GroupingTest {
    @Test
    void theLineThatMostSpeakForTakesItsFailuresAndTheSimplestComesFirst() {
        Map<String, Map<String, Double>> lines = Map.of(
                "total", Map.of("sum", 1.0, "tax", 0.7),
                "gross", Map.of("tax", 1.0),
                "initial", Map.of("name", 1.0),
                "own", Map.of());
        assertThat(Grouping.of(List.of("own", "initial", "total", "gross"), lines::get))
                .containsExactly(
                        new Grouping.Group<>("tax", List.of("gross", "total")),
                        new Grouping.Group<>("name", List.of("initial")),
                        new Grouping.Group<>(null, List.of("own")));
    }
}
