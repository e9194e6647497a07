package io.github.junitpry.internal.cli.flaky;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.settings.Settings;
import io.github.junitpry.internal.base.text.ControlCharacters;
import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.cli.launch.ExplainedRun;
import io.github.junitpry.internal.cli.launch.TestLaunch;
import io.github.junitpry.internal.cli.launch.TestOptions;
import io.github.junitpry.internal.debug.experiment.Condition;
import io.github.junitpry.internal.debug.experiment.Outcome;
import io.github.junitpry.internal.debug.experiment.Site;
import io.github.junitpry.internal.junit.engine.TestNames;
import io.github.junitpry.internal.prompt.draw.AnswerText;
import io.github.junitpry.internal.prompt.draw.ExplanationJson;
import io.github.junitpry.internal.prompt.report.LogText;
import io.github.junitpry.internal.prompt.terminal.CtrlC;
import java.io.IOException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code pry flaky}. */
@Command(
        name = "flaky",
        description =
                "Runs a test many times, to find the one thing that decides whether it passes: earlier tests, an order of"
                        + " iteration, the clock, the zone, the locale, random numbers or its threads. Its side effects repeat."
                        + " Exits with 0 if every run passes, 1 if one fails, and 2 if it cannot be run.")
public final class FlakyCommand implements Callable<Integer> {
    private static final Duration BETWEEN_NOTICES = Duration.ofSeconds(5);

    @CommandLine.Mixin
    private TestOptions tests = new TestOptions();

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "The longest search, such as 30s or 10m. By default, 2m.")
    private String timeout = "2m";

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean printsJson;

    private Condition.@Nullable Kind lastKind;
    private long lastNotice;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Duration limit = Settings.durationOf(timeout)
                .orElseThrow(() ->
                        new UserException("--timeout cannot be '" + timeout + "'. Give a time such as 30s or 10m."));
        TestLaunch launch = tests.launchOfTheOneTest("pry flaky");
        String ownClass = launch.selection().classes().stream().findFirst().orElse("");
        FlakeSearch.Result result;
        int runs;
        Runnable restoreCtrlC = CtrlC.divertTo(Thread.currentThread()::interrupt);
        try (JvmRunner runner = new JvmRunner(launch, tests.properties(), limit, this::showProgress)) {
            result = new FlakeSearch(runner, ownClass, ZonedDateTime.now(ZoneId.systemDefault())).run();
            runs = runner.runs();
        } finally {
            restoreCtrlC.run();
        }
        Thread.interrupted();
        Outcome alone = result.alone();
        if (alone == null || alone.status() == Outcome.Status.UNFINISHED || alone.status() == Outcome.Status.SKIPPED) {
            throw new UserException(
                    alone == null
                            ? "the test had not run twice when the search ended. Give it more time with --timeout."
                            : alone.status() == Outcome.Status.SKIPPED
                                    ? "the test is disabled or skipped, so it neither passes nor fails."
                                    : "the test's JVM ended before the test had.\n" + alone.failure());
        }
        String named = launch.selection().patterns().get(0);
        report(
                launch,
                result,
                alone,
                runs,
                named.matches(".*[#:].*") ? alone.test() : named.replaceFirst("^([a-z]\\w*\\.)+", ""));
        return result.hasFailed() ? 1 : 0;
    }

    private void report(TestLaunch launch, FlakeSearch.Result result, Outcome alone, int runs, String test)
            throws IOException, InterruptedException {
        FlakeText text = new FlakeText(test, tests.asArguments());
        Finding finding = result.finding();
        List<ExplainedRun> explained = new ArrayList<>();
        List<Site> left = List.of();
        if (finding != null && finding.isConfirmed()) {
            Map<String, String> properties = new LinkedHashMap<>(tests.properties());
            explained.add(ExplainedRun.of(launch, properties, finding.failing()));
            left = explained.get(0).sites().stream()
                    .filter(site -> site.kind() == Site.Kind.LEFT)
                    .toList();
        }
        List<String> lines = new ArrayList<>(finding == null ? text.of(result, alone, runs) : text.of(finding, left));
        for (ExplainedRun run : explained) {
            List<String> why = run.firstGroupTold();
            lines.addAll(why.isEmpty() ? List.of() : List.of("", "Why that run fails:"));
            lines.addAll(why);
        }
        String words = lines.stream().map(line -> LogText.inert(line) + "\n").collect(joining());
        if (!printsJson) {
            System.out.print(words);
            return;
        }
        List<Site> sites = finding == null
                ? List.of()
                : Stream.concat(left.stream(), finding.sites().stream()).toList();
        ExplainedRun.printJson(
                explained,
                Json.object(
                        "test", test,
                        "runs", runs,
                        "finding", finding == null ? null : jsonOf(finding, sites, text),
                        "text", words));
    }

    private static Map<String, Object> jsonOf(Finding finding, List<Site> sites, FlakeText text) {
        return Json.object(
                "kind", ExplanationJson.codeOf(finding.kind()),
                "failing", finding.failing(),
                "passing", finding.passing(),
                "confirmed", finding.isConfirmed(),
                "command", text.commandOf(finding),
                "rows",
                        sites.stream()
                                .map(site -> Json.object(
                                        "kind", ExplanationJson.codeOf(site.kind()),
                                        "file", site.file(),
                                        "line", site.line(),
                                        "method", TestNames.label(site.className(), site.method()),
                                        "detail", site.detail()))
                                .toList());
    }

    private void showProgress(Condition condition) {
        boolean isNew = condition.kind() != lastKind && condition.kind() != Condition.Kind.ALONE;
        if (lastKind == null || isNew || System.nanoTime() - lastNotice > BETWEEN_NOTICES.toNanos()) {
            System.err.println(
                    ControlCharacters.spelledOut("pry: trying " + AnswerText.cut(condition.toString(), 100)));
            lastNotice = System.nanoTime();
        }
        lastKind = lastKind == null || isNew ? condition.kind() : lastKind;
    }
}
