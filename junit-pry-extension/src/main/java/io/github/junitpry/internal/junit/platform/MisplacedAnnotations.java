package io.github.junitpry.internal.junit.platform;

import io.github.junitpry.PryIt;
import io.github.junitpry.internal.junit.due.TestNames;
import io.github.junitpry.internal.junit.run.Run;
import java.lang.reflect.Method;
import org.junit.platform.commons.annotation.Testable;
import org.junit.platform.commons.support.AnnotationSupport;

/** Warns of methods that have {@code @PryIt} but are not tests. */
final class MisplacedAnnotations {
    private MisplacedAnnotations() {}

    static void warn(Class<?> testClass, Run run) {
        for (Method method : testClass.getDeclaredMethods()) {
            boolean isLone = method.getDeclaredAnnotations().length > 0
                    && AnnotationSupport.isAnnotated(method, PryIt.class)
                    && !AnnotationSupport.isAnnotated(method, Testable.class);
            if (isLone) {
                run.say("@PryIt on " + TestNames.label(testClass.getName(), method.getName())
                        + " does nothing, because that is not a test. Add @Test beside it, or call Pry.here() in it.");
            }
        }
    }
}
