/** Prints values: quickly, cut short, and without changing them. */
@NullMarked
package io.github.junitpry.internal.debug.value;

import org.jspecify.annotations.NullMarked;
