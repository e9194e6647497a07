package io.github.junitpry.internal.cli.launch;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.cli.output.ErrorOutput;
import io.github.junitpry.internal.junit.explain.ReportOutput;
import io.github.junitpry.internal.prompt.draw.ProofText;
import java.io.IOException;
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

/** {@code pry why}: runs tests recorded and with no stop, and prints why those that fail do. */
@Command(
        name = "why",
        description =
                "Builds a Maven or Gradle project, runs tests, and says why they fail. With no test, it takes those that"
                        + " failed in the last build. Exits with 0 if they pass, 1 if one fails, and 2 if they cannot be run.")
public final class ExplainCommand implements Callable<Integer> {

    @CommandLine.Mixin
    private TestOptions tests = new TestOptions();

    @Option(names = "--since", paramLabel = "COMMIT", description = "A commit at which the tests passed.")
    private @Nullable String since;

    @Option(
            names = "--prove",
            description =
                    "Also run failed tests many times, to find a change to undo or a condition to turn after which they pass.")
    private boolean proves;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean printsJson;

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<String> parts = new ArrayList<>();
        TestChoice choice = tests.choice(reason -> parts.add(reason + "\n"));
        Map<String, String> properties = new LinkedHashMap<>(tests.properties());
        Stream.ofNullable(since).forEach(commit -> properties.put(SettingKey.SINCE.key(), commit));
        if (proves) {
            properties.put(ReportOutput.PROVES, "true");
            ErrorOutput.report(ProofText.WARNING);
        }
        List<ExplainedRun> runs = new ArrayList<>();
        for (TestLaunch launch : choice.typed().isEmpty()
                ? List.<TestLaunch>of()
                : tests.setUp(choice).prepare()) {
            runs.add(ExplainedRun.of(launch, properties, null));
        }
        int exitCode = runs.stream().mapToInt(ExplainedRun::exitCode).max().orElse(0);
        runs.stream().map(ExplainedRun::text).filter(text -> !text.isEmpty()).forEach(parts::add);
        if (parts.isEmpty() && exitCode == 0) {
            parts.add(
                    choice.isFromReports()
                            ? "The tests that failed in the last build pass now, so there is nothing to explain.\n"
                            : "No test failed, so there is nothing to explain.\n");
        }
        if (printsJson) {
            ExplainedRun.printJson(runs, Map.of("text", String.join("\n", parts)));
        } else {
            System.out.print(String.join("\n", parts));
        }
        return exitCode;
    }
}
