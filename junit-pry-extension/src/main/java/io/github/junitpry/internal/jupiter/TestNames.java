package io.github.junitpry.internal.jupiter;

import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;

/** The names that tests go by. */
final class TestNames {
    private TestNames() {}

    /** As in {@code CartTest.WhenEmpty#total}. */
    static String label(String className, String methodName) {
        return className.substring(className.lastIndexOf('.') + 1).replace('$', '.') + "#" + methodName;
    }

    /** The method of a test, a template or a factory; null for anything else, dynamic tests included. */
    static @Nullable MethodSource methodOf(TestIdentifier test) {
        return !isDynamic(test.getUniqueIdObject()) && test.getSource().orElse(null) instanceof MethodSource method
                ? method
                : null;
    }

    /** Whether starting it calls its method, which a template leaves to its invocations. */
    static boolean isInvocation(TestIdentifier test) {
        return methodOf(test) != null && (test.isTest() || isFactory(test.getUniqueIdObject()));
    }

    static boolean isDynamic(UniqueId id) {
        return id.getLastSegment().getType().startsWith("dynamic-");
    }

    static boolean isFactory(UniqueId id) {
        return id.getLastSegment().getType().equals("test-factory");
    }
}
