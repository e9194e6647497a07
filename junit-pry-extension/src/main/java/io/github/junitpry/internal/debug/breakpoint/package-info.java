/** Breakpoints and traces: finding their places, and deciding at each hit. */
@NullMarked
package io.github.junitpry.internal.debug.breakpoint;

import org.jspecify.annotations.NullMarked;
