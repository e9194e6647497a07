package io.github.junitpry.internal.cli.launch;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.settings.PlatformProperties;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.cli.output.ErrorOutput;
import io.github.junitpry.internal.debug.experiment.Condition;
import io.github.junitpry.internal.debug.experiment.Site;
import io.github.junitpry.internal.junit.explain.ReportOutput;
import io.github.junitpry.internal.junit.run.ThisJvm;
import io.github.junitpry.internal.prompt.draw.ExceptionText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the chosen tests on the project's own JUnit, in the JVM that {@code pry run} starts. */
public final class TestMain implements TestExecutionListener {

    private static final int FRAMES_OF_AN_ERROR = 3;

    private final Map<String, Integer> counts = new TreeMap<>(Comparator.reverseOrder());

    private TestMain() {}

    /** Takes the file of the build's late settings, which also has the {@link Selection}. */
    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0]);
        Properties late = new Properties();
        late.load(new ByteArrayInputStream(Files.readAllBytes(file)));
        Files.delete(file);
        Map<String, String> parameters = apply(late);
        if (!ReportOutput.isAskedFor() && !Replay.SERVES.equals(System.getProperty(Replay.CONDITION))) {
            ThisJvm.earlyStartUp().begin();
        }
        int exitCode = run(Selection.readFrom(late), parameters);
        Files.writeString(file.resolveSibling(TestLaunch.RESULT), String.valueOf(exitCode));
        System.exit(exitCode);
    }

    private static int run(Selection selection, Map<String, String> parameters) throws IOException {
        String replayed = System.getProperty(Replay.CONDITION, "");
        try (LauncherSession session = LauncherFactory.openSession()) {
            Launcher launcher = session.getLauncher();
            TestMain results = new TestMain();
            if (replayed.equals(Replay.SERVES)) {
                new ExperimentServer(new Replay(selection, session, parameters)).serve();
            } else if (replayed.isEmpty()) {
                launcher.execute(new TestFinder(selection, launcher, parameters, Set.of()).find(), results);
            } else {
                Replay replay = new Replay(selection, session, parameters);
                replay.recordAll();
                List<Site> sites =
                        replay.run(Condition.parse(replayed), results).sites();
                if (ReportOutput.isAskedFor()) {
                    ReportOutput.addSites(sites);
                }
            }
            System.out.println(results.counts.entrySet().stream()
                    .map(count -> count.getValue() + " " + count.getKey())
                    .collect(joining(", ")));
            return results.counts.containsKey("failed") ? 1 : 0;
        } catch (UserException noTest) {
            ErrorOutput.report(noTest.getMessage());
        } catch (JUnitException | LinkageError broken) {
            ErrorOutput.report("JUnit cannot run the tests: " + ExceptionText.of(broken, FRAMES_OF_AN_ERROR));
        }
        return ErrorOutput.EXIT_CODE;
    }

    /** Sets the system properties, and returns JUnit's parameters. */
    private static Map<String, String> apply(Properties late) {
        Map<String, String> parameters = new HashMap<>();
        PlatformProperties.asMap(late).forEach((key, value) -> {
            if (key.startsWith(TestLaunch.PROPERTY)) {
                System.setProperty(key.substring(TestLaunch.PROPERTY.length()), value);
            } else if (key.startsWith(TestLaunch.PARAMETER)) {
                parameters.put(key.substring(TestLaunch.PARAMETER.length()), value);
            }
        });
        return parameters;
    }

    @Override
    public synchronized void executionSkipped(TestIdentifier test, String reason) {
        report(test, "skipped", Text.of(": " + reason + "\n"));
    }

    @Override
    public synchronized void executionFinished(TestIdentifier test, TestExecutionResult result) {
        Throwable thrown = result.getThrowable().orElse(null);
        if (thrown != null) {
            report(
                    test,
                    result.getStatus() == TestExecutionResult.Status.FAILED ? "failed" : "aborted",
                    Text.of(": ").add(ExceptionText.of(thrown, Integer.MAX_VALUE)));
        } else if (test.isTest()) {
            report(test, "passed", Text.of("\n"));
        }
    }

    private void report(TestIdentifier test, String outcome, Text detail) {
        counts.merge(outcome, 1, Integer::sum);
        System.out.print(Text.of(test.getDisplayName() + " " + outcome).add(detail));
    }
}
