/** Turns a walk through the dependence graph into an explanation: its trail, the lines around it, and suspects ranked by facts. */
@NullMarked
package io.github.junitpry.internal.debug.explain;

import org.jspecify.annotations.NullMarked;
