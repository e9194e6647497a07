/** Exceptions: where they came from, and stopping as they are thrown. */
@NullMarked
package io.github.junitpry.internal.debug.failure;

import org.jspecify.annotations.NullMarked;
