package io.github.junitpry.internal.cli;

import io.github.junitpry.internal.jupiter.TestPattern;
import io.github.junitpry.internal.settings.SettingKey;
import io.github.junitpry.internal.text.Mistake;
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
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs one test in a JVM of its own, with the agent in place from the start. */
@Command(
        name = "run",
        description =
                "Builds a Maven project, runs one test, and stops in it. Exits with 0 if it passes, 1 if it fails, and 2 if it cannot be run.")
final class RunCommand implements Callable<Integer> {
    @Parameters(paramLabel = "TEST", description = "CartTest.java:17, CartTest#total or CartTest.")
    private String test = "";

    @Option(names = "--on-failure", description = "Stop if it fails, and not at its start.")
    private boolean onFailure;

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
            description = "Run on this class path, without Maven.")
    private @Nullable String classPath;

    @Option(names = "-D", paramLabel = "KEY=VALUE", description = "A system property of the test's JVM.")
    private Map<String, String> properties = new LinkedHashMap<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (script != null && !Files.isRegularFile(script)) {
            throw new Mistake("there is no script " + script + ".");
        }
        TestLaunch launch = classPath == null
                ? MavenProject.around(Path.of("").toAbsolutePath(), test).launch()
                : TestLaunch.on(classPath, test);
        boolean stopsAtStart = new TestPattern(test).line() > 0 || (!onFailure && breakpoints.isEmpty());
        Map<String, String> all = new LinkedHashMap<>(Map.of(
                SettingKey.TESTS.key(), stopsAtStart ? launch.pattern() : "",
                SettingKey.ON_FAILURE.key(), onFailure ? "true" : "",
                SettingKey.BREAK.key(), String.join(";;", breakpoints),
                SettingKey.RUN.key(), String.join(";;", inputs),
                SettingKey.SCRIPT.key(),
                        script == null ? "" : script.toAbsolutePath().toString()));
        all.values().removeIf(String::isEmpty);
        all.putAll(properties);
        return launch.run(all);
    }
}
