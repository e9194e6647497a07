/** The debugger's API for front ends. It returns plain values, and prints nothing. */
@NullMarked
package io.github.junitpry.internal.debug;

import org.jspecify.annotations.NullMarked;
