package io.github.junitpry.internal.debug.explain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.graph.Slice;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WalkLimitTest {
    @Test
    void aWalkThroughOneSmallLoopEndsEarlyAndSaysSo(@TempDir Path folder) throws Exception {
        try (Sample sample = new Sample(folder, """
                static void run() {
                    int sum = 7; //@start
                    for (int i = 0; i < 20_000; i++)
                        sum += i & 3;
                    assertEquals(0, sum);
                }
                """)) {
            Edges start = sample.run().failure().start();
            Slice slice = Sample.quietly(() -> new Slice(sample.graph(), start, () -> {}));

            assertThat(slice.isCutShort()).isTrue();
            assertThat(slice.visits()).hasSizeLessThan(Slice.MOST_NODES / 5);
            assertThat(Sample.textOf(sample.why())).contains("//@start");
        }
    }
}
