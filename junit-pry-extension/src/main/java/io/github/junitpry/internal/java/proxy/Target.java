package io.github.junitpry.internal.java.proxy;

/** The target of a proxy. */
public sealed interface Target {
    record Loaded(Object value) implements Target {}

    /** {@code description} is as in {@code proxy of Author#3 (not loaded)}, and {@code remedy} is a sentence. */
    record Absent(String description, String remedy) implements Target {}
}
