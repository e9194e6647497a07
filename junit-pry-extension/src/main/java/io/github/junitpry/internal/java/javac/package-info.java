/** Runs the JDK's compiler in memory, over a chosen view of the running program's classes. */
@NullMarked
package io.github.junitpry.internal.java.javac;

import org.jspecify.annotations.NullMarked;
