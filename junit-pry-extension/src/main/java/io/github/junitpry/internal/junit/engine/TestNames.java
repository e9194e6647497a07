package io.github.junitpry.internal.junit.engine;

import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;

/**
 * Gives the labels, keys and kinds of tests, and the methods and classes behind them. Ids are parsed as text, which
 * every launcher provides.
 */
public final class TestNames {
    private static final String ENGINE = "[engine:junit-jupiter]";

    private TestNames() {}

    /** As in {@code CartTest.WhenEmpty#total}. */
    public static String label(String className, String methodName) {
        return shortName(className) + "#" + methodName;
    }

    static String shortName(String className) {
        return className.substring(className.lastIndexOf('.') + 1).replace('$', '.');
    }

    /** A unique id without the suites around it, so that it is the same in a run on fresh classes. */
    public static String keyOf(Object uniqueId) {
        String id = uniqueId.toString();
        return id.substring(Math.max(0, id.lastIndexOf("[engine:")));
    }

    public static boolean isJupiters(String uniqueId) {
        return uniqueId.contains(ENGINE + "/");
    }

    /** Whether it is directly below its engine, as a class or a feature file is. */
    public static boolean isTopLevel(String uniqueId) {
        String key = keyOf(uniqueId);
        return key.contains("]/[") && key.indexOf("]/[") == key.lastIndexOf("]/[");
    }

    /** Whether another engine than Jupiter runs it. Suites and the engines themselves run nothing. */
    public static boolean isOtherEngines(String uniqueId) {
        String key = keyOf(uniqueId);
        return key.contains("]/[") && !key.startsWith(ENGINE) && !key.startsWith("[engine:junit-platform-suite]");
    }

    /** The method of a test, a template or a factory; null for anything else, dynamic tests included. */
    public static @Nullable MethodSource methodOf(TestIdentifier test) {
        return !isDynamic(test.getUniqueId()) && test.getSource().orElse(null) instanceof MethodSource method
                ? method
                : null;
    }

    /** Whether starting it calls its method, which a template leaves to its invocations. */
    public static boolean isInvocation(TestIdentifier test) {
        return methodOf(test) != null && (test.isTest() || isFactory(test.getUniqueId()));
    }

    /** The node's method if it has one, then its class and those that it is nested in. */
    public static List<AnnotatedElement> elementsOf(TestDescriptor node) {
        List<AnnotatedElement> elements = new ArrayList<>();
        for (TestDescriptor each = node; each != null; each = each.getParent().orElse(null)) {
            TestSource source =
                    isDynamic(each.getUniqueId()) ? null : each.getSource().orElse(null);
            if (source instanceof MethodSource method) {
                elements.add(method.getJavaMethod());
            } else if (source instanceof ClassSource type && isClass(each.getUniqueId())) {
                elements.add(type.getJavaClass());
            }
        }
        return elements;
    }

    public static @Nullable Class<?> classOf(TestDescriptor node) {
        for (AnnotatedElement element : elementsOf(node)) {
            if (element instanceof Class<?> type) {
                return type;
            }
        }
        return null;
    }

    /** Whether a test must never run again unasked. JUnit 4 has categories, whose tags are the names of classes. */
    public static boolean isRunOnce(Set<TestTag> tags) {
        return tags.stream().anyMatch(tag -> tag.getName().matches("run-once|(.*[.$])?RunOnce"));
    }

    public static boolean isClass(Object uniqueId) {
        return kindOf(uniqueId).contains("class");
    }

    public static boolean isDynamic(Object uniqueId) {
        return kindOf(uniqueId).startsWith("dynamic-");
    }

    public static boolean isFactory(Object uniqueId) {
        return kindOf(uniqueId).equals("test-factory");
    }

    /** The type of the id's last segment. Brackets and colons inside a segment are escaped. */
    private static String kindOf(Object uniqueId) {
        String id = uniqueId.toString();
        int start = id.lastIndexOf('[') + 1;
        return id.substring(start, Math.max(start, id.indexOf(':', start)));
    }
}
