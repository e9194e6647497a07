package io.github.junitpry;

import io.github.junitpry.internal.junit.platform.PryExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * {@link PryIt} for each test of this class, nested and inherited ones too. On a {@code @Nested} class it covers only
 * that group. A {@code PryIt} on a method, or a {@code PryDescribe} nearer to it, takes its place.
 */
@Documented
@Inherited
@Target({ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(PryExtension.class)
public @interface PryDescribe {
    /** A Java condition, in the scope of each test's first line. Invocations for which it is false do not stop. */
    String when() default "";

    /** Inputs to take before the keyboard, afresh for each test. */
    String[] run() default {};
}
