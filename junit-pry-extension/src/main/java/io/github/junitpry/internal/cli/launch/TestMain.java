package io.github.junitpry.internal.cli.launch;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.settings.PlatformProperties;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.text.SpellingHints;
import io.github.junitpry.internal.cli.output.ErrorOutput;
import io.github.junitpry.internal.junit.due.TestPattern;
import io.github.junitpry.internal.junit.run.ThisJvm;
import io.github.junitpry.internal.project.source.ClassFinder;
import io.github.junitpry.internal.project.source.ClassPath;
import io.github.junitpry.internal.prompt.draw.ExceptionText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the chosen tests on the project's own JUnit, in the JVM that {@code pry run} starts. */
public final class TestMain implements TestExecutionListener {
    private static final int TESTS_LISTED = 20;

    private final Map<String, Integer> counts = new TreeMap<>(Comparator.reverseOrder());

    private TestMain() {}

    private static String listed(Set<String> tests) {
        return "Its tests are " + tests.stream().limit(TESTS_LISTED).collect(joining(", "))
                + (tests.size() > TESTS_LISTED ? " and " + (tests.size() - TESTS_LISTED) + " more." : ".");
    }

    /** Takes a class's name, a pattern as {@code junit.pry.tests} has them, and the file of the build's late settings. */
    public static void main(String[] arguments) throws IOException {
        Map<String, String> parameters = applyLateSettings(Path.of(arguments[2]));
        ThisJvm.earlyStartUp().begin();
        TestPattern pattern = new TestPattern(arguments[1]);
        Set<String> all = new TreeSet<>();
        PostDiscoveryFilter filter = test -> {
            MethodSource method = test.getSource().orElse(null) instanceof MethodSource source ? source : null;
            all.addAll(method == null ? List.of() : List.of(method.getMethodName()));
            return FilterResult.includedIf(method == null || pattern.matches(method));
        };
        Launcher launcher = LauncherFactory.create();
        TestPlan plan = launcher.discover(LauncherDiscoveryRequestBuilder.request()
                .selectors(classesThatRun(arguments[0]).stream()
                        .map(DiscoverySelectors::selectClass)
                        .toList())
                .configurationParameters(parameters)
                .filters(filter)
                .build());
        if (!plan.containsTests()) {
            ErrorOutput.report((pattern.line() > 0
                            ? "line " + pattern.line() + " is in no test of " + arguments[0]
                            : "there is no test " + pattern)
                    + ". "
                    + (all.isEmpty() ? "That class has none." : listed(all))
                    + SpellingHints.hint(arguments[1].replaceFirst(".*#", ""), all)
                    + (pattern.line() > 0 ? " To stop outside a test, name one and add --break." : ""));
            System.exit(ErrorOutput.EXIT_CODE);
        }
        TestMain results = new TestMain();
        launcher.execute(plan, results);
        System.out.println(results.counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(joining(", ")));
        System.exit(results.counts.containsKey("failed") ? 1 : 0);
    }

    /** Sets the system properties, and returns JUnit's parameters. */
    private static Map<String, String> applyLateSettings(Path file) throws IOException {
        Properties late = new Properties();
        late.load(new ByteArrayInputStream(Files.readAllBytes(file)));
        Files.delete(file);
        Map<String, String> parameters = new HashMap<>();
        PlatformProperties.asMap(late).forEach((key, value) -> {
            if (key.startsWith(TestLaunch.PROPERTY)) {
                System.setProperty(key.substring(TestLaunch.PROPERTY.length()), value);
            } else {
                parameters.put(key.substring(TestLaunch.PARAMETER.length()), value);
            }
        });
        return parameters;
    }

    /** The class itself or, if it is abstract, those that inherit its tests. */
    private static List<Class<?>> classesThatRun(String className) {
        Class<?> named = load(className).orElse(null);
        if (named == null) {
            return giveUp("the class " + className
                    + " cannot be loaded from the test's class path. Check that the build compiles it.");
        }
        if (!Modifier.isAbstract(named.getModifiers())) {
            return List.of(named);
        }
        List<Class<?>> subclasses = ClassPath.of(ClassLoader.getSystemClassLoader()).entries().stream()
                .filter(Files::isDirectory)
                .flatMap(folder -> ClassPath.list(folder).stream())
                .<Class<?>>flatMap(name -> load(name).stream())
                .filter(type -> named.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers()))
                .toList();
        return subclasses.isEmpty()
                ? giveUp(
                        className
                                + " is abstract, and no class of its module inherits its tests. Name one that does, and add --break.")
                : subclasses;
    }

    private static Optional<Class<?>> load(String className) {
        return ClassFinder.load(className, ClassLoader.getSystemClassLoader());
    }

    private static List<Class<?>> giveUp(String reason) {
        ErrorOutput.report(reason);
        System.exit(ErrorOutput.EXIT_CODE);
        return List.of();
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
