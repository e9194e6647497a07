/** A read-only, indexed view of what one test did: its calls, moments and values. */
@NullMarked
package io.github.junitpry.internal.debug.recording;

import org.jspecify.annotations.NullMarked;
