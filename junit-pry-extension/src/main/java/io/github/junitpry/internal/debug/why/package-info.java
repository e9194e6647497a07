/** Answers questions about a recording: where a value came from, what changed it, and what was called. */
@NullMarked
package io.github.junitpry.internal.debug.why;

import org.jspecify.annotations.NullMarked;
