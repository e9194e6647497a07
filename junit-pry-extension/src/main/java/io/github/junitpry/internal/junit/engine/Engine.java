package io.github.junitpry.internal.junit.engine;

import io.github.junitpry.agent.install.Agent;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.support.descriptor.MethodSource;

/** What is particular to one test engine. The defaults suit any whose tests are Java methods. */
public interface Engine {
    /** The engine that runs a test, inside any suites. */
    static Engine of(String uniqueId) {
        String key = TestNames.keyOf(uniqueId);
        String id = key.substring(key.indexOf(':') + 1, Math.max(key.indexOf(':') + 1, key.indexOf(']')));
        return switch (id) {
            case "junit-vintage" -> new JUnit4Engine();
            case "spock" -> new SpockEngine();
            case "cucumber" -> new CucumberEngine();
            case "testng" -> new TestNgEngine();
            case "kotest" -> new KotestEngine();
            case "junit-jupiter" -> () -> "JUnit";
            default -> () -> "The engine " + id;
        };
    }

    /** Changes JUnit's parameters for a run that takes one test at a time and writes no report. */
    static void prepareRerun(Map<String, String> parameters) {
        parameters.put("junit.jupiter.execution.parallel.enabled", "false");
        for (Engine engine : List.of(new JUnit4Engine(), new CucumberEngine(), new TestNgEngine())) {
            engine.makeQuiet(parameters);
        }
    }

    /** As it begins a sentence. */
    String name();

    default TestName nameOf(TestNode test) {
        TestNode declared = test.outwards().stream()
                .filter(each -> each.source() instanceof MethodSource && !TestNames.isDynamic(each.id()))
                .reduce((inner, outer) -> outer)
                .orElse(null);
        if (declared == null || !(declared.source() instanceof MethodSource method)) {
            return new TestName(test.className(), test.isTest() ? test.displayName() : "", "", 0);
        }
        boolean hasOwnName = !test.displayName().matches(Pattern.quote(method.getMethodName()) + "(\\(.*\\))?")
                && (!test.equals(declared) || test.displayName().endsWith("]"));
        return new TestName(
                method.getClassName(),
                method.getMethodName(),
                hasOwnName
                        ? test.displayName().replaceFirst("^" + Pattern.quote(method.getMethodName()) + " ?", "")
                        : "",
                0);
    }

    /** The method on whose first line the test begins; null if it has none. */
    default @Nullable Method methodOf(TestNode test) {
        try {
            return test.source() instanceof MethodSource source && !TestNames.isDynamic(test.id())
                    ? source.getJavaMethod()
                    : null;
        } catch (JUnitException | LinkageError notAJavaMethod) {
            return null;
        }
    }

    /** Whether a class's tests are known only once it runs, so that none can be picked beforehand. */
    default boolean findsTestsLate() {
        return false;
    }

    default void makeQuiet(Map<String, String> parameters) {}

    /** The id by which another launcher finds the test. It may add the parameters which that needs. */
    default String idToSelect(TestNode test, Map<String, String> parameters) {
        return test.id();
    }

    /** What of the test's own has already run when its failure is reported; empty if nothing has. */
    default String teardownBeforeFailure() {
        return "";
    }

    /** What runs again, besides the test, where a launcher of its own has to run it. */
    default String repeatedByLauncher() {
        return "the set-up and teardown of its class";
    }

    /** Call it on the engine's thread, as a container starts. Empty if the tests in it cannot run again in place. */
    default Optional<InPlaceRerun> rerunsIn(Agent agent) {
        return Optional.empty();
    }
}
