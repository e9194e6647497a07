package it;

import it.support.Jars;
import it.support.Project;
import it.support.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs each file under {@code scenarios} in a JVM of its own. {@code -Dit.scenario=REGEX} chooses some. */
class ScenariosIT {
    private static final Path FOLDER = Jars.CHECKOUT.resolve("integration-tests/src/test/scenarios");

    private record Run(Path name, String junit, Scenario scenario) {}

    private static List<Run> scenarios(boolean heavy) throws IOException {
        Predicate<String> chosen =
                Pattern.compile(System.getProperty("it.scenario", "")).asPredicate();
        List<Run> runs = new ArrayList<>();
        try (Stream<Path> files = Files.walk(FOLDER)) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(each -> chosen.test(each.toString()))
                    .sorted()
                    .toList()) {
                Scenario scenario = new Scenario(Files.readString(file));
                for (String junit : scenario.junitVersions()) {
                    if ((scenario.isHeavy() || !junit.equals(Jars.JUNIT)) == heavy) {
                        runs.add(new Run(FOLDER.relativize(file), junit, scenario));
                    }
                }
            }
        }
        return runs;
    }

    @TestFactory
    Stream<DynamicTest> holdOnTheJdkAlone(@TempDir Path scratch) throws IOException {
        return testsOf(scenarios(false), scratch);
    }

    @Tag("heavy")
    @TestFactory
    Stream<DynamicTest> holdWithFrameworksAndOtherJUnits(@TempDir Path scratch) throws IOException {
        return testsOf(scenarios(true), scratch);
    }

    private static Stream<DynamicTest> testsOf(List<Run> runs, Path scratch) {
        return runs.stream()
                .map(run -> DynamicTest.dynamicTest(
                        run.name() + " on JUnit " + run.junit(),
                        () -> holds(run.name(), run.junit(), run.scenario(), Files.createTempDirectory(scratch, ""))));
    }

    private static void holds(Path name, String junit, Scenario scenario, Path scratch) throws Exception {
        try {
            scenario.verify(new Project(scratch).onJUnit(junit));
        } catch (AssertionError failure) {
            throw new AssertionError(
                    name + " on JUnit " + junit + ": " + failure.getMessage().replaceAll("\nat .*", ""), failure);
        }
    }
}
