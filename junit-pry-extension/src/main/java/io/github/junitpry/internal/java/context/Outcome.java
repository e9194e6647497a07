package io.github.junitpry.internal.java.context;

import io.github.junitpry.internal.java.javac.JavaType;
import org.jspecify.annotations.Nullable;

/** The result of evaluating a Java input. */
public sealed interface Outcome {
    /** The value of an expression, assignment or variable declaration. */
    record Value(@Nullable Object value, JavaType type) implements Outcome {}

    /** An AssertJ assertion held. */
    record Passed() implements Outcome {}

    /** A statement or declaration with no value. */
    record Nothing() implements Outcome {}

    /** The code threw. */
    record Threw(Throwable exception) implements Outcome {}
}
