package io.github.junitpry.internal.debug.recording;

import io.github.junitpry.agent.probe.ProbedMethod;

/** State that an answer about the past depends on, but that the recording lacks. {@link UnrecordedNote} formats it. */
public sealed interface Unrecorded {
    /** An object whose fields can be written with no entry in the log. */
    record Instance(Class<?> type) implements Unrecorded {}

    /** The fields that an object of the project inherits from a library's class. */
    record InheritedFields(Class<?> type, Class<?> base) implements Unrecorded {}

    /** A mock, which only answers as it does now. */
    record Mock(Class<?> type) implements Unrecorded {}

    /** What a path names. */
    record FileContent() implements Unrecorded {}

    /** What a method or class of the JDK reads from outside the heap, as {@code nanoTime} does. */
    record ExternalState(String reader) implements Unrecorded {}

    /** An array that a library has written since it was handed over, or that a method reference may have. */
    record SharedArray(Class<?> type) implements Unrecorded {}

    /** A method that ran, and is too large to record. {@link ProbedMethod#unrecorded} says what is missing. */
    record LargeMethod(ProbedMethod method) implements Unrecorded {}

    /** The value leads to more objects than were checked. */
    record Unchecked() implements Unrecorded {}
}
