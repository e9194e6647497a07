/** The questions that can be asked of the recording at a stop: {@code why}, {@code changes} and {@code story}. */
@NullMarked
package io.github.junitpry.internal.debug.query;

import org.jspecify.annotations.NullMarked;
