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
 * Stops when this test, or a test of this class, fails: at the innermost line of the project that the failure came
 * from, before {@code @AfterEach}, with the locals of every project frame as they were then.
 *
 * <p>Assumptions and exceptions that were caught do not stop. After {@code continue} the test fails as it would have.
 * On a class it also covers nested and inherited tests, and it may be put on an annotation of your own.
 */
@Documented
@Inherited
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(PryExtension.class)
public @interface PryOnFailure {}
