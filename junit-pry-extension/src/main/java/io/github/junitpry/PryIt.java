package io.github.junitpry;

import io.github.junitpry.internal.junit.platform.PryExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Stops on the first line of this test, after {@code @BeforeEach}, once per invocation, and opens a prompt there.
 *
 * <p>Put it beside {@code @Test}, {@code @ParameterizedTest}, {@code @RepeatedTest} or {@code @TestFactory}, or on an
 * annotation of your own. It is not itself a test annotation. On CI the stop is skipped and the test runs as usual.
 */
@Documented
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(PryExtension.class)
public @interface PryIt {
    /** A Java condition, in the scope of the first line. Invocations for which it is false do not stop. */
    String when() default "";

    /** Inputs to take before the keyboard, at this test's stops. What is left when the test ends is dropped. */
    String[] run() default {};
}
