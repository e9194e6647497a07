/** Questions about code, exceptions and threads, which change nothing. */
@NullMarked
package io.github.junitpry.internal.debug.look;

import org.jspecify.annotations.NullMarked;
