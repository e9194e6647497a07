package io.github.junitpry.internal.cli.launch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.text.SpellingHints;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.junit.due.TestPattern;
import io.github.junitpry.internal.junit.engine.ExperimentOrder;
import io.github.junitpry.internal.junit.engine.TestNode;
import io.github.junitpry.internal.project.source.ClassFinder;
import io.github.junitpry.internal.project.source.ClassPath;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;

/** Discovers the tests of a {@link Selection}, in the JVM that runs them. */
final class TestFinder {
    private static final int TESTS_LISTED = 20;
    /** As a constant pool has them. */
    private static final List<String> RUNS_FEATURES =
            List.of("Lorg/junit/platform/suite/api/Suite;", "Lio/cucumber/junit/platform/engine/Cucumber;");

    private final Selection selection;
    private final Launcher launcher;
    private final Set<String> alsoIds;
    private final Map<String, String> parameters;
    private final Set<TestPattern> matched = new HashSet<>();
    /** The names of the tests that were found, by their class or feature file. */
    private final Map<String, Set<String>> seen = new HashMap<>();

    /** {@code alsoIds} are those of more tests of the chosen classes. */
    TestFinder(Selection selection, Launcher launcher, Map<String, String> parameters, Set<String> alsoIds) {
        this.alsoIds = alsoIds;
        this.selection = selection;
        this.launcher = launcher;
        this.parameters = parameters;
    }

    /** Throws a {@link UserException} if one of the patterns names no test. */
    TestPlan find() {
        List<TestPattern> patterns =
                selection.patterns().stream().map(TestPattern::new).toList();
        TestPlan plan = discover(patterns);
        if (selection.widens() && !matched.containsAll(patterns)) {
            patterns = patterns.stream()
                    .map(each -> matched.contains(each)
                            ? each
                            : new TestPattern(each.toString().replaceFirst("(?s)#.*", "")))
                    .toList();
            plan = discover(patterns);
        }
        for (TestPattern pattern : patterns) {
            if (!matched.contains(pattern) && !(selection.widens() && plan.containsTests())) {
                throw noTestFor(pattern);
            }
        }
        return plan;
    }

    private TestPlan discover(List<TestPattern> patterns) {
        List<DiscoverySelector> classes = new ArrayList<>();
        for (String name : selection.classes()) {
            boolean isNamed =
                    patterns.stream().anyMatch(each -> !TestChoice.isWildcard(each.toString()) && each.isIn(name));
            classesThatRun(name, isNamed).forEach(type -> classes.add(DiscoverySelectors.selectClass(type)));
        }
        if (selection.features().isEmpty()) {
            return discover(classes, patterns);
        }
        // A suite has the settings of its scenarios, such as their glue.
        TestPlan inSuite = discover(Stream.concat(classes.stream(), suites()).toList(), patterns);
        return matched.containsAll(patterns)
                ? inSuite
                : discover(
                        Stream.concat(
                                        classes.stream(),
                                        selection.features().stream().map(DiscoverySelectors::selectFile))
                                .toList(),
                        patterns);
    }

    private TestPlan discover(List<DiscoverySelector> selectors, List<TestPattern> patterns) {

        PostDiscoveryFilter filter = descriptor -> {
            TestNode test = TestNode.of(descriptor);
            if (!descriptor.getChildren().isEmpty() || test.outwards().isEmpty()) {
                return FilterResult.included("It holds tests.");
            }
            seen.computeIfAbsent(test.name().container(), key -> new TreeSet<>())
                    .add(test.name().member());
            List<TestPattern> naming = patterns.stream()
                    .filter(pattern ->
                            pattern.matches(test) || pattern.mayMatchWithin(test) || isItsSuite(pattern, test))
                    .toList();
            matched.addAll(naming);
            if (!naming.isEmpty() && !alsoIds.isEmpty() && !alsoIds.contains(test.id())) {
                ExperimentOrder.moveToTheEnd(descriptor);
            }
            return FilterResult.includedIf(!naming.isEmpty() || alsoIds.contains(test.id()));
        };
        return launcher.discover(LauncherDiscoveryRequestBuilder.request()
                .selectors(selectors)
                .configurationParameters(parameters)
                .filters(filter)
                .build());
    }

    private static boolean isItsSuite(TestPattern pattern, TestNode test) {
        return pattern.withinClass().isEmpty()
                && Stream.iterate(test, Objects::nonNull, TestNode::parent)
                        .anyMatch(
                                each -> each.source() instanceof ClassSource type && pattern.isIn(type.getClassName()));
    }

    private static Stream<DiscoverySelector> suites() {
        return projectClasses()
                .filter(name -> {
                    try (InputStream in = ClassLoader.getSystemResourceAsStream(name.replace('.', '/') + ".class")) {
                        String bytes = in == null ? "" : new String(in.readAllBytes(), ISO_8859_1);
                        return RUNS_FEATURES.stream().anyMatch(bytes::contains);
                    } catch (IOException unreadable) {
                        return false;
                    }
                })
                .map(DiscoverySelectors::selectClass);
    }

    private static Stream<String> projectClasses() {
        return ClassPath.of(ClassLoader.getSystemClassLoader()).entries().stream()
                .filter(Files::isDirectory)
                .flatMap(folder -> ClassPath.list(folder).stream());
    }

    /** The class itself or, if it is abstract and was named, those that inherit its tests. */
    private static List<Class<?>> classesThatRun(String className, boolean isNamed) {
        Class<?> named = load(className).orElse(null);
        if (named != null && !Modifier.isAbstract(named.getModifiers())) {
            return List.of(named);
        }
        if (!isNamed) {
            return List.of();
        }
        if (named == null) {
            throw new UserException("the class " + className
                    + " cannot be loaded from the test's class path. Check that the build compiles it.");
        }
        List<Class<?>> subclasses = projectClasses()
                .<Class<?>>flatMap(name -> load(name).stream())
                .filter(type -> named.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers()))
                .toList();
        if (subclasses.isEmpty()) {
            throw new UserException(
                    className
                            + " is abstract, and no class of its module inherits its tests. Name one that does, and add --break.");
        }
        return subclasses;
    }

    private static Optional<Class<?>> load(String className) {
        return ClassFinder.load(className, Thread.currentThread().getContextClassLoader());
    }

    private UserException noTestFor(TestPattern pattern) {
        String container = pattern.toString().replaceFirst("(?s)(#.*|:\\d+)$", "");
        Set<String> tests = new TreeSet<>();
        seen.forEach((name, members) -> tests.addAll(
                selection.patterns().size() == 1 || pattern.isIn(name.replaceFirst("\\$.*", "")) ? members : Set.of()));
        tests.remove("");
        boolean isFeature = container.endsWith(".feature");
        return new UserException((pattern.line() == 0
                        ? "there is no test " + pattern
                        : "line " + pattern.line() + (isFeature ? " begins no scenario of " : " is in no test of ")
                                + container)
                + ". "
                + (tests.isEmpty()
                        ? "That class has none."
                        : "Its tests are " + tests.stream().limit(TESTS_LISTED).collect(joining(", "))
                                + (tests.size() > TESTS_LISTED
                                        ? " and " + (tests.size() - TESTS_LISTED) + " more."
                                        : "."))
                + SpellingHints.hint(pattern.toString().replaceFirst(".*#", ""), tests)
                + (pattern.line() > 0 && !isFeature ? " To stop outside a test, name one and add --break." : ""));
    }
}
