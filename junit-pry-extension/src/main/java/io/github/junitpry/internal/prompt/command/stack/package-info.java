/** Commands about frames and threads. */
@NullMarked
package io.github.junitpry.internal.prompt.command.stack;

import org.jspecify.annotations.NullMarked;
