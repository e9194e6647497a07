package io.github.junitpry.internal.prompt.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.debug.answer.Difference;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.answer.NamedValue;
import io.github.junitpry.internal.debug.answer.RankedLine;
import io.github.junitpry.internal.debug.answer.SourceLine;
import io.github.junitpry.internal.debug.report.FailureReport;
import io.github.junitpry.internal.debug.value.ValueNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReportTextTest {
    private static final RankedLine LINE =
            new RankedLine("shop.Prices", "list", "src/main/java/shop/Prices.java", 11, "int gross = net;", true, 1);

    private static FailureReport.Test test(String title) {
        return new FailureReport.Test(title, title, null, null);
    }

    private static FailureReport reportOf(String told, String actual, int others) {
        Explanation.Row row = new Explanation.Row(
                new SourceLine(
                        SourceLine.Origin.PROJECT,
                        3,
                        new Location(String.class, "list", "", "Prices.java", 11),
                        LINE.path(),
                        LINE.source(),
                        null,
                        true),
                Explanation.Role.COMPUTES,
                List.of(new NamedValue("net", new ValueNode.Leaf(ValueNode.Kind.NUMBER, "1000"))),
                null,
                0);
        Explanation why = new Explanation(
                Difference.of(
                        Difference.Kind.VALUE, "price", new ValueNode.Leaf(ValueNode.Kind.TEXT, actual), null, ""),
                List.of(row),
                null,
                List.of(),
                List.of(),
                "HEAD",
                List.of(),
                List.of(LINE));
        List<FailureReport.Test> tests = Stream.concat(
                        Stream.of(told), IntStream.rangeClosed(1, others).mapToObj(number -> "CartTest#t" + number))
                .map(ReportTextTest::test)
                .toList();
        return new FailureReport(
                List.of(new FailureReport.Group(FailureReport.Basis.LINE, LINE, tests, why)),
                List.of(),
                Duration.ofSeconds(60));
    }

    @Test
    void tellsAGroupOnceWithRowsThatAreStackFrames() {
        assertThat(ReportText.linesOf(reportOf("PricesTest#it's", "1020", 10)))
                .containsExactly(
                        "junit-pry: 11 failures in 1 group",
                        "",
                        "11 tests fail through Prices.java:11, changed since HEAD",
                        "  PricesTest#it's: price is 1020",
                        "    at java.lang.String.list(Prices.java:11)  int gross = net;  (changed)",
                        "       from net = 1000",
                        "  Also CartTest#t1, CartTest#t2 and 8 more.",
                        "  To stop there: pry run 'PricesTest#it'\\''s' --on-failure");
    }

    @Test
    void noNameOrValueIsACommandToTheTerminalOrTheService() {
        FailureReport report = reportOf("::warning::a\n::stop-commands::b", "\033[2J ##vso[task.complete] 100%", 0);
        assertThat(ReportText.linesOf(report))
                .noneMatch(line -> line.strip().startsWith("::"))
                .noneMatch(line -> line.contains("\n") || line.contains("\033") || line.contains("##vso["));
        assertThat(new GitHubAnnotations(Path.of("..")).linesOf(report))
                .singleElement()
                .asString()
                .startsWith("::error file=junit-pry-extension/src/main/java/shop/Prices.java,line=11,"
                        + "title=1 test fails through Prices.java%3A11%2C changed since HEAD::")
                .contains("100%25")
                .doesNotContain("\n", "\033", "##vso[");
    }
}
