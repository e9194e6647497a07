package io.github.junitpry.internal.debug.explain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.project.Git;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuspectsTest {
    private static final String INVOICE = """
            static void run() { assertEquals(1080, Invoice.total(100, 10)); } } class Invoice {
            static final int TAX = 5; //@constant
            static int printed;
            static int total(int each, int count) {
                printed++; //@unrelated
                int net = each * count; //@net
                int rebate = net / 100; //@rebate
                int taxable = net - rebate; //@taxable
                return taxable + taxable / TAX; //@total
            }
            """;

    @TempDir
    Path folder;

    private void git(String... arguments) throws Exception {
        List<String> all = new ArrayList<>(
                List.of("-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"));
        all.addAll(List.of(arguments));
        new Git(folder).output("git failed", all);
    }

    private void commit(String members) throws Exception {
        new Sample(folder, members).close();
        git("init", "-q", "-b", "main");
        git("add", "src");
        git("commit", "-qm", "a change");
    }

    private String firstSuspect(String members, String since) throws Exception {
        try (Sample sample = new Sample(folder, members)) {
            String text = Sample.textOf(sample.run().why(since, Optional.empty()));
            return text.substring(text.indexOf("Suspects:"))
                    .lines()
                    .skip(1)
                    .findFirst()
                    .orElseThrow();
        }
    }

    @Test
    void withNoGitTheNearestComputationIsFirst() throws Exception {
        assertThat(firstSuspect(INVOICE, "")).contains("//@total").doesNotContain("changed");
    }

    @Test
    void anUncommittedChangeIsFirstUnlessItHasNoPartInTheValue() throws Exception {
        commit(INVOICE.replace("net / 100", "net / 10").replace("printed++", "printed--"));
        assertThat(firstSuspect(INVOICE, "")).contains("//@rebate", "changed since HEAD,");
        try (Sample sample = new Sample(folder, INVOICE)) {
            assertThat(Sample.textOf(sample.run().why())).doesNotContain("printed");
        }
    }

    @Test
    void aChangedStatementThatNeverRanIsNotTakenForADeclaration() throws Exception {
        String members = INVOICE + """
                static void other() {
                    new Invoice().hashCode(); //@idle
                    final int net = Math.abs(1); //@idle
                }
                """;
        commit(members.replace("hashCode", "toString").replace("abs(1)", "abs(2)"));
        try (Sample sample = new Sample(folder, members)) {
            assertThat(Sample.textOf(sample.run().why())).contains("//@net").doesNotContain("//@idle");
        }
    }

    @Test
    void aCleanTreeIsComparedWithTheCommitBefore() throws Exception {
        commit(INVOICE.replace("TAX = 5", "TAX = 11"));
        commit(INVOICE);
        assertThat(firstSuspect(INVOICE, "")).contains("//@constant", "changed since HEAD~1");
    }

    @Test
    void aBranchIsComparedWithWhereItLeftTheDefaultOne() throws Exception {
        commit(INVOICE.replace("each * count", "each * count - 91"));
        git("checkout", "-qb", "work");
        commit(INVOICE.replace("printed++", "printed--"));
        commit(INVOICE);
        assertThat(firstSuspect(INVOICE, "")).contains("//@net", "changed since main");
        assertThat(firstSuspect(INVOICE, "HEAD")).doesNotContain("changed");
    }

    @Test
    void aDeletedLineMarksItsNeighbour() throws Exception {
        commit(INVOICE.replace("//@rebate", "//@rebate\nrebate *= 10;"));
        assertThat(firstSuspect(INVOICE, ""))
                .containsPattern("//@(rebate|taxable)")
                .contains("beside a line deleted since HEAD");
    }

    @Test
    void anUnknownCommitIsSaidToBeSo() throws Exception {
        commit(INVOICE);
        try (Sample sample = new Sample(folder, INVOICE)) {
            assertThat(Sample.textOf(sample.run().why("--nowhere", Optional.empty())))
                    .contains("git has no commit --nowhere");
        }
    }

    @Test
    void aLineThatNoPassingTestRanComesBeforeANearerOne() throws Exception {
        try (Sample sample = new Sample(folder, INVOICE)) {
            Explanation why = sample.run().why("", Optional.of(probe -> probe.line() != sample.line("rebate")));
            assertThat(why.suspects().get(0).row().line().at().line()).isEqualTo(sample.line("rebate"));
            assertThat(why.suspects().get(0).facts()).containsExactly(Explanation.Fact.NO_PASSING_TEST);
        }
    }
}
