package io.github.junitpry.internal.debug.answer;

import io.github.junitpry.internal.debug.value.ValueNode;

/** A value, and the Java that stands for it. */
public record NamedValue(String name, ValueNode value) {}
