/** Breakpoints and traces: resolves their locations, and decides at each hit whether to stop. */
@NullMarked
package io.github.junitpry.internal.debug.breakpoint;

import org.jspecify.annotations.NullMarked;
