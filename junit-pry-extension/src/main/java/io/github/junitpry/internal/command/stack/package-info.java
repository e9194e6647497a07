/** Commands about frames and threads. */
@NullMarked
package io.github.junitpry.internal.command.stack;

import org.jspecify.annotations.NullMarked;
