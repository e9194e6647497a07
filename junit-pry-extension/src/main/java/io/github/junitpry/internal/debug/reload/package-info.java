/** Compiling edited sources as the build did, and loading them into the running JVM. */
@NullMarked
package io.github.junitpry.internal.debug.reload;

import org.jspecify.annotations.NullMarked;
