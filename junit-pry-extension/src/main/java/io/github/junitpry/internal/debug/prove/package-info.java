/** Runs a failed test again with one thing changed, to find what makes it pass. */
@NullMarked
package io.github.junitpry.internal.debug.prove;

import org.jspecify.annotations.NullMarked;
