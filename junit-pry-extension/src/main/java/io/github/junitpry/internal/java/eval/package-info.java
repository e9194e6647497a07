/** Compiles Java for a scope with javac, links it to the live values, and runs it. */
@NullMarked
package io.github.junitpry.internal.java.eval;

import org.jspecify.annotations.NullMarked;
