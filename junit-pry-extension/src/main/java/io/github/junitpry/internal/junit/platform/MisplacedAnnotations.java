package io.github.junitpry.internal.junit.platform;

import io.github.junitpry.PryIt;
import io.github.junitpry.internal.junit.due.StopAnnotation;
import io.github.junitpry.internal.junit.engine.Engine;
import io.github.junitpry.internal.junit.engine.TestNames;
import io.github.junitpry.internal.junit.run.Run;
import io.github.junitpry.internal.project.source.Members;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.annotation.Testable;
import org.junit.platform.commons.support.AnnotationSupport;

/** Warns of our annotations where they do nothing: on methods that are not tests, and in another engine's tests. */
final class MisplacedAnnotations {
    private MisplacedAnnotations() {}

    /** {@code other} is the class's engine, unless that is Jupiter. */
    static void warn(Class<?> testClass, Run run, @Nullable Engine other) {
        if (!run.isOn()) {
            return;
        }
        if (other != null) {
            if (StopAnnotation.isOn(testClass) || Members.declared(testClass).anyMatch(StopAnnotation::isOn)) {
                run.say(other.name() + " runs " + testClass.getSimpleName()
                        + ", and junit-pry's annotations work only in Jupiter's tests. Use -Djunit.pry.tests="
                        + testClass.getSimpleName() + ", -Djunit.pry.on-failure=true or Pry.here().");
            }
            return;
        }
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
