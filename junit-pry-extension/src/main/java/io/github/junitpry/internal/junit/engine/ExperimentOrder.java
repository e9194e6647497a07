package io.github.junitpry.internal.junit.engine;

import io.github.junitpry.internal.project.source.ClassFinder;
import java.lang.annotation.Annotation;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.engine.TestDescriptor;

/** Moves a test behind the others of its class, so that any of them can run before it within one set-up of the class. */
public final class ExperimentOrder {
    private ExperimentOrder() {}

    /** Whether its class sets the order of its tests, so that no other can occur. */
    public static boolean isSet(TestNode test) {
        return Stream.of("org.junit.jupiter.api.TestMethodOrder", "org.junit.FixMethodOrder", "spock.lang.Stepwise")
                .flatMap(name -> load(name).stream())
                .anyMatch(order -> Stream.<Class<?>>iterate(
                                load(test.name().container()).orElse(null), Objects::nonNull, Class::getEnclosingClass)
                        .anyMatch(type -> AnnotationSupport.isAnnotated(type, order.asSubclass(Annotation.class))));
    }

    public static boolean canMove(TestNode test) {
        return !isSet(test)
                && (isIn("junit-jupiter", test)
                        || (isIn("junit-vintage", test)
                                && load(test.name().container())
                                        .filter(JUnit4Order::canSort)
                                        .isPresent()));
    }

    public static void moveToTheEnd(TestDescriptor descriptor) {
        TestNode test = TestNode.of(descriptor);
        if (!canMove(test)) {
            return;
        }
        if (isIn("junit-vintage", test)) {
            JUnit4Order.moveToTheEnd(descriptor);
        } else {
            descriptor.getParent().ifPresent(parent -> {
                parent.removeChild(descriptor);
                parent.addChild(descriptor);
            });
        }
    }

    private static boolean isIn(String engine, TestNode test) {
        return test.id().startsWith("[engine:" + engine + "]");
    }

    private static Optional<Class<?>> load(String name) {
        return ClassFinder.load(name, Thread.currentThread().getContextClassLoader());
    }
}
