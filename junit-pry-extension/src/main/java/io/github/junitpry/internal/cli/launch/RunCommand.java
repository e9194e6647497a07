package io.github.junitpry.internal.cli.launch;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.text.UserException;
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
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs one test in a JVM of its own, with the agent in place from the start. */
@Command(
        name = "run",
        description =
                "Builds a Maven or Gradle project, runs one test, and stops in it. Exits with 0 if it passes, 1 if it fails, and 2 if it cannot be run.")
public final class RunCommand implements Callable<Integer> {
    @Parameters(
            index = "0",
            paramLabel = "TEST",
            description = "CartTest.java:17, CartTest#total, shop.CartTest.total or CartTest.")
    private String test = "";

    @Parameters(index = "1..*", paramLabel = "BUILD_ARGUMENT", description = "What follows -- goes to the build tool.")
    private List<String> buildArguments = new ArrayList<>();

    @Option(names = "--watch", description = "Stay, run it again after each save, and stop only where it fails.")
    private boolean watches;

    @Spec
    private CommandSpec spec = CommandSpec.create();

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

    @Option(
            names = {"--class-path", "-cp"},
            paramLabel = "PATH",
            description = "Run on this class path, with no build tool.")
    private @Nullable String classPath;

    @Option(names = "-D", paramLabel = "KEY=VALUE", description = "A system property of the test's JVM.")
    private Map<String, String> properties = new LinkedHashMap<>();

    /** When a run that {@code pry dap} or {@code pry mcp} has started first stops. */
    enum FirstStopForClient {
        START,
        LATER
    }

    @Option(names = "--for-client", hidden = true)
    private @Nullable FirstStopForClient forClient;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (script != null && !Files.isRegularFile(script)) {
            throw new UserException("there is no script " + script + ".");
        }
        checkBuildArguments();
        TestSetUp setUp = classPath == null
                ? new BuildToolSetUp(Path.of("").toAbsolutePath(), test, buildArguments)
                : new ClassPathSetUp(classPath, test);
        if (watches) {
            new WatchLoop(setUp, this::propertiesFor).run();
        }
        TestLaunch launch = setUp.prepare();
        return launch.run(propertiesFor(launch));
    }

    private void checkBuildArguments() {
        List<String> words = spec.commandLine().getParseResult().originalArgs();
        int afterDashes = words.contains("--") ? words.size() - words.indexOf("--") - 1 : 0;
        if (buildArguments.size() > afterDashes) {
            throw new UserException("pry run takes one test, and " + buildArguments.get(0)
                    + " is a second. Put what is for the build tool after --.");
        }
        if (classPath != null && !buildArguments.isEmpty()) {
            throw new UserException("with --class-path there is no build tool to take "
                    + String.join(" ", buildArguments) + ". Leave out one of them.");
        }
    }

    private Map<String, String> propertiesFor(TestLaunch launch) {
        boolean stopsAtStart = !watches
                && (new TestPattern(test).line() > 0
                        || (forClient != null
                                ? forClient == FirstStopForClient.START
                                : !onFailure && breakpoints.isEmpty()));
        Map<String, String> all = new LinkedHashMap<>(Map.of(
                SettingKey.TESTS.key(),
                stopsAtStart ? TestPattern.asEntry(launch.pattern()) : "",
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
        all.putAll(properties);
        return all;
    }
}
