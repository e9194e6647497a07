package io.github.junitpry.internal.junit.due;

import io.github.junitpry.internal.junit.engine.TestNames;
import io.github.junitpry.internal.junit.engine.TestNode;
import io.github.junitpry.internal.project.source.ClassPath;
import io.github.junitpry.internal.project.source.Members;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Works out which tests of a plan will stop, because of an annotation, a setting or a call of {@code Pry}. */
public final class DueStops {
    /** Where a test's first stop can be. */
    public enum Need {
        NOTHING,
        OWN_CLASS,
        ANYWHERE
    }

    private final List<TestPattern> patterns;
    private final PryCalls calls;
    private final Set<String> patternsMatched = ConcurrentHashMap.newKeySet();
    /** For a pattern with a line and a method: that method's class as it was built, if the line was in the method. */
    private final Map<String, Optional<Class<?>>> byLine = new ConcurrentHashMap<>();

    private final Set<String> classesPlanned = ConcurrentHashMap.newKeySet();

    /** The ids of the tests and classes that have yet to end. */
    private final Set<String> toCome = ConcurrentHashMap.newKeySet();

    public DueStops(List<TestPattern> patterns, PryCalls calls) {
        this.patterns = patterns;
        this.calls = calls;
    }

    public void addAll(TestPlan plan) {
        for (TestIdentifier root : plan.getRoots()) {
            for (TestIdentifier test : plan.getDescendants(root)) {
                try {
                    if (isDue(test, plan)) {
                        toCome.add(test.getUniqueId());
                    }
                } catch (JUnitException | LinkageError notAJavaMethod) {
                    // Another engine may name a method that reflection cannot find.
                }
            }
        }
    }

    private boolean isDue(TestIdentifier test, TestPlan plan) {
        if (TestNames.isOtherEngines(test.getUniqueId())) {
            return !patterns.isEmpty() && isNamed(TestNode.of(test, plan));
        }
        if (test.getSource().orElse(null) instanceof ClassSource type) {
            return StopAnnotation.isOn(type.getJavaClass())
                    || (plan.getChildren(test).isEmpty() && holdsStops(type.getJavaClass()));
        }
        MethodSource method = TestNames.methodOf(test);
        if (method == null) {
            return false;
        }
        classesPlanned.add(method.getClassName().split("\\$", -1)[0]);
        return (!patterns.isEmpty() && !matching(TestNode.of(test, plan)).isEmpty())
                || isWritten(method.getJavaMethod());
    }

    private boolean isNamed(TestNode test) {
        classesPlanned.add(test.name().container().split("\\$", -1)[0]);
        return test.name().member().isEmpty()
                ? patterns.stream().anyMatch(pattern -> pattern.mayMatchWithin(test))
                : !matching(test).isEmpty();
    }

    private boolean isWritten(Method method) {
        return StopAnnotation.isOn(method) || calls.needOf(method) != Need.NOTHING;
    }

    /** A class template, such as a parameterized class, shows its tests and nested classes only as it runs. */
    private boolean holdsStops(Class<?> template) {
        return patterns.stream()
                        .anyMatch(pattern -> pattern.isIn(template.getNestHost().getName()))
                || StopAnnotation.isOn(template)
                || Members.hierarchy(template).stream()
                        .anyMatch(type -> Members.declared(type).anyMatch(this::isWritten)
                                || Stream.of(type.getDeclaredClasses())
                                        .filter(inner -> !Modifier.isStatic(inner.getModifiers())
                                                && !template.isAssignableFrom(inner)
                                                && !inner.isAssignableFrom(template))
                                        .anyMatch(this::holdsStops));
    }

    /** The entries of {@code junit.pry.tests} that name a test. */
    public List<TestPattern> matching(TestNode test) {
        List<TestPattern> found = new ArrayList<>();
        for (TestPattern pattern : patterns) {
            if ((pattern.line() > 0 && test.engine().methodOf(test) != null)
                    ? builtClassOf(pattern, test).isPresent()
                    : pattern.matches(test)) {
                patternsMatched.add(pattern.toString());
                found.add(pattern);
            }
        }
        return found;
    }

    /** A line names its test once, before any edit can move it. */
    public Optional<Class<?>> builtClassOf(TestPattern pattern, TestNode test) {
        Method method = test.engine().methodOf(test);
        return method == null
                ? Optional.empty()
                : byLine.computeIfAbsent(
                        pattern + " " + test.name().container() + " " + method,
                        key -> pattern.matches(test) ? Optional.of(method.getDeclaringClass()) : Optional.empty());
    }

    public boolean areToCome() {
        return !toCome.isEmpty();
    }

    public boolean areWithin(String uniqueId) {
        for (String id : toCome) {
            if (id.startsWith(uniqueId)) {
                return true;
            }
        }
        return false;
    }

    /** A class that is skipped, or whose set-up fails, ends its tests too. */
    public void ended(TestIdentifier test) {
        if (test.isContainer()) {
            toCome.removeIf(id -> id.startsWith(test.getUniqueId()));
        } else {
            toCome.remove(test.getUniqueId());
        }
    }

    /** A dynamic test needs nothing of its own: its factory is still running. */
    public Need needOf(TestDescriptor test) {
        if (TestNames.isDynamic(test.getUniqueId())
                || !(test.getSource().orElse(null) instanceof MethodSource source)) {
            return Need.NOTHING;
        }
        List<Class<?>> classes = TestNames.elementsOf(test).stream()
                .filter(Class.class::isInstance)
                .<Class<?>>map(Class.class::cast)
                .toList();
        Need ofCalls = calls.needOf(source.getJavaMethod());
        return ofCalls == Need.NOTHING
                        && ((!patterns.isEmpty() && !matching(TestNode.of(test)).isEmpty())
                                || StopAnnotation.of(source.getJavaMethod(), classes)
                                        .isPresent())
                ? Need.OWN_CLASS
                : ofCalls;
    }

    /**
     * An error for each entry that named no test. A class that was not selected, or that another fork has, is not an
     * error.
     */
    public List<TestPattern> userErrors() {
        return patterns.stream()
                .filter(pattern -> !patternsMatched.contains(pattern.toString()) && !isForAnotherRun(pattern))
                .toList();
    }

    private boolean isForAnotherRun(TestPattern pattern) {
        return ClassPath.of(Thread.currentThread().getContextClassLoader()).entries().stream()
                .filter(Files::isDirectory)
                .flatMap(folder -> ClassPath.list(folder).stream())
                .anyMatch(name -> !name.contains("$") && !classesPlanned.contains(name) && pattern.isIn(name));
    }
}
