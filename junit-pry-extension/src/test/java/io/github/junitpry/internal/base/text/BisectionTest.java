package io.github.junitpry.internal.base.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BisectionTest {
    private static final List<Integer> THOUSAND =
            IntStream.range(0, 1000).boxed().toList();

    @Test
    void findsJustThoseThatAreNeededTogether() {
        Random random = new Random(25);
        for (int round = 0; round < 100; round++) {
            List<Integer> needed = random.ints(1 + random.nextInt(4), 0, 1000)
                    .distinct()
                    .sorted()
                    .boxed()
                    .toList();
            assertThat(Bisection.fewest(THOUSAND, some -> some.containsAll(needed)))
                    .isEqualTo(needed);
        }
    }

    @Test
    void takesOneOfSeveralThatEachSuffice() {
        assertThat(Bisection.fewest(THOUSAND, some -> some.contains(3) || some.contains(700)))
                .containsExactly(700);
    }
}
