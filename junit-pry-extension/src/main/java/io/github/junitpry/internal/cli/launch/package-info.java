/** {@code pry run}: builds a test, and starts it in a JVM of its own. */
@NullMarked
package io.github.junitpry.internal.cli.launch;

import org.jspecify.annotations.NullMarked;
