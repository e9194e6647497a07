/** From a failure to its fix: loading edits, trying again, and writing assertions and tests. */
@NullMarked
package io.github.junitpry.internal.debug.fix;

import org.jspecify.annotations.NullMarked;
