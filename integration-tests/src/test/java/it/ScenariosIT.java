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
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each file under {@code scenarios} in a JVM of its own. {@code -Dit.scenario=REGEX} chooses some. */
class ScenariosIT {
    private static final Path FOLDER = Jars.CHECKOUT.resolve("integration-tests/src/test/scenarios");

    static List<Arguments> scenarios() throws IOException {
        Predicate<String> chosen =
                Pattern.compile(System.getProperty("it.scenario", "")).asPredicate();
        List<Arguments> runs = new ArrayList<>();
        try (Stream<Path> files = Files.walk(FOLDER)) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(each -> chosen.test(each.toString()))
                    .sorted()
                    .toList()) {
                Scenario scenario = new Scenario(Files.readString(file));
                for (String junit : scenario.junitVersions()) {
                    runs.add(Arguments.of(FOLDER.relativize(file), junit, scenario));
                }
            }
        }
        return runs;
    }

    @ParameterizedTest(name = "{0} on JUnit {1}")
    @MethodSource("scenarios")
    void holds(Path name, String junit, Scenario scenario, @TempDir Path scratch) throws Exception {
        try {
            scenario.verify(new Project(scratch).onJUnit(junit));
        } catch (AssertionError failure) {
            throw new AssertionError(
                    name + " on JUnit " + junit + ": " + failure.getMessage().replaceAll("\nat .*", ""), failure);
        }
    }
}
