package io.github.junitpry.internal.debug.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.internal.debug.analysis.flow.Branches;
import io.github.junitpry.internal.debug.explain.Sample;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ControlDependenceTest {
    @TempDir
    Path folder;

    /** The lines of the branches that decided that the throw ran, nearest first. */
    private List<String> decidersOfTheThrow(String body) throws Exception {
        String source = "static int n = 3; static void run() {\n" + body + "}\n";
        try (Sample sample = new Sample(folder, source)) {
            sample.run();
            Branches branches = sample.graph().searches().branches();
            return Sample.quietly(() -> Stream.iterate(
                            branches.deciderOf(sample.failed()), Objects::nonNull, branches::deciderOf)
                    .map(each -> source.lines()
                            .toList()
                            .get(each.code().lineOf(each.number()) - 1)
                            .strip())
                    .toList());
        }
    }

    @Test
    void aBranchWhoseArmsBothLeadToALineDoesNotDecideIt() throws Exception {
        assertThat(decidersOfTheThrow("""
                if (n > 0) {
                    n++;
                }
                throw new Error();
                """)).isEmpty();
    }

    @Test
    void anEarlyReturnDecidesWhatFollowsIt() throws Exception {
        assertThat(decidersOfTheThrow("""
                if (n < 0) return;
                if (n > 9) n = 0;
                if (n > 1)
                    throw new Error();
                """)).containsExactly("if (n > 1)", "if (n < 0) return;");
    }

    @Test
    void eachTurnOfALoopIsDecidedByTheOneBefore() throws Exception {
        assertThat(decidersOfTheThrow("""
                for (int i = 0; i < n; i++)
                    if (i == 1)
                        throw new Error();
                """))
                .containsExactly(
                        "if (i == 1)", "for (int i = 0; i < n; i++)", "if (i == 1)", "for (int i = 0; i < n; i++)");
    }

    @Test
    void aCatchIsDecidedByWhatThrew() throws Exception {
        assertThat(decidersOfTheThrow("""
                try {
                    n = 1 / (n - 3);
                } catch (ArithmeticException e) {
                    throw new Error();
                }
                """)).containsExactly("} catch (ArithmeticException e) {", "n = 1 / (n - 3);");
    }
}
