package io.github.junitpry.internal.cli.launch;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.experiment.Condition;
import io.github.junitpry.internal.junit.due.TestPattern;
import io.github.junitpry.internal.junit.run.InstrumentedRun;
import io.github.junitpry.internal.junit.run.TestRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs tests in a JVM of their own, with the agent in place from the start. */
@Command(
        name = "run",
        description =
                "Builds a Maven or Gradle project, runs tests, and stops in them. Exits with 0 if they pass, 1 if one fails, and 2 if they cannot be run or do not finish.")
public final class RunCommand implements Callable<Integer> {
    @CommandLine.Mixin
    private TestOptions tests = new TestOptions();

    @Option(names = "--failed", description = "Run the tests that failed in the last build.")
    private boolean takesFailures;

    @Option(
            names = "--replay",
            paramLabel = "CONDITION",
            description = "Run under a condition that pry flaky has printed, recorded, and stop where it fails.")
    private @Nullable String replayed;

    @Option(names = "--watch", description = "Stay, run it again after each save, and stop only where it fails.")
    private boolean watches;

    @Option(names = "--on-failure", description = "Stop if it fails, and not at its start.")
    private boolean onFailure;

    @Option(names = "--record", description = "Record it from its constructor on, however long that takes.")
    private boolean records;

    @Option(
            names = "--break",
            paramLabel = "PLACE",
            description = "Stop at a breakpoint, as break takes it, and not at the start.")
    private List<String> breakpoints = new ArrayList<>();

    @Option(names = "--run", paramLabel = "INPUT", description = "An input to take before the keyboard.")
    private List<String> inputs = new ArrayList<>();

    @Option(names = "--script", paramLabel = "FILE", description = "Read all inputs from a file.")
    private @Nullable Path script;

    /** When a run that {@code pry dap} or {@code pry mcp} has started first stops. */
    enum FirstStopForClient {
        START,
        LATER
    }

    @Option(names = "--for-client", hidden = true)
    private @Nullable FirstStopForClient forClient;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (script != null && (!Files.exists(script) || Files.isDirectory(script))) {
            throw new UserException("there is no script " + script + ".");
        }
        if (takesFailures != tests.named().isEmpty()) {
            throw new UserException(
                    takesFailures
                            ? "--failed chooses the tests, and " + tests.named().get(0)
                                    + " does too. Leave out one of them."
                            : "name a test, as in pry run CartTest, or give --failed.");
        }
        if (replayed != null) {
            replayed = Condition.parse(replayed).toString();
            onFailure = true;
            records = true;
        }
        TestChoice choice = tests.choice(System.out::println);
        if (choice.typed().isEmpty()) {
            return 0;
        }
        TestSetUp setUp = tests.setUp(choice);
        if (watches) {
            new WatchLoop(setUp, this::propertiesFor).run();
        }
        int exitCode = 0;
        for (TestLaunch launch : setUp.prepare()) {
            exitCode = Math.max(exitCode, launch.run(propertiesFor(launch)));
        }
        return exitCode;
    }

    /** A test that is named by a line always stops there. */
    private String firstStopsOf(Selection selection) {
        boolean stopsAtStart =
                forClient != null ? forClient == FirstStopForClient.START : !onFailure && breakpoints.isEmpty();
        return (selection.widens() ? List.of("*") : selection.patterns())
                .stream()
                        .filter(pattern -> !watches && (stopsAtStart || new TestPattern(pattern).line() > 0))
                        .map(TestPattern::asEntry)
                        .collect(joining(","));
    }

    private Map<String, String> propertiesFor(TestLaunch launch) {
        Map<String, String> all = new LinkedHashMap<>(Map.of(
                SettingKey.TESTS.key(),
                firstStopsOf(launch.selection()),
                SettingKey.ON_FAILURE.key(),
                onFailure || watches ? "true" : "",
                SettingKey.RECORD.key(),
                records ? "true" : "",
                TestRecording.OF_FAILURES,
                onFailure || watches ? "true" : "",
                TestRecording.OF_CHOSEN_TESTS,
                records ? "true" : "",
                SettingKey.BREAK.key(),
                String.join(";;", breakpoints),
                SettingKey.RUN.key(),
                String.join(";;", inputs),
                SettingKey.SCRIPT.key(),
                script == null ? "" : script.toAbsolutePath().toString()));
        all.put(Replay.CONDITION, requireNonNullElse(replayed, ""));
        all.values().removeIf(String::isEmpty);
        if (forClient != null) {
            all.putAll(Map.of(
                    InstrumentedRun.AWAITS_CLIENT,
                    "true",
                    SettingKey.CONSOLE.key(),
                    "attach",
                    SettingKey.ENABLED.key(),
                    "true"));
            all.putIfAbsent(SettingKey.SCRIPT.key(), "");
        }
        // Whoever is at the prompt can ask why, and does not expect the tests to run twice.
        all.put(SettingKey.EXPLAIN.key(), "false");
        all.putAll(tests.properties());
        return all;
    }
}
