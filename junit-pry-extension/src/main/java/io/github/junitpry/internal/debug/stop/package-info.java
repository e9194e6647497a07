/** One stop: its frames, Java in them, its breakpoints, and how it goes on. */
@NullMarked
package io.github.junitpry.internal.debug.stop;

import org.jspecify.annotations.NullMarked;
