/** Moves through a recording, and rebuilds its frames and objects. */
@NullMarked
package io.github.junitpry.internal.debug.past;

import org.jspecify.annotations.NullMarked;
