/** Finds what a failed assertion compared, and narrows that to the smallest part that differs. */
@NullMarked
package io.github.junitpry.internal.debug.difference;

import org.jspecify.annotations.NullMarked;
