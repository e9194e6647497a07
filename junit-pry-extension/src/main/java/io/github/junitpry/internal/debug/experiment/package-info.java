/** Runs a test under one changed condition, and notes the lines at which that condition enters. */
@NullMarked
package io.github.junitpry.internal.debug.experiment;

import org.jspecify.annotations.NullMarked;
