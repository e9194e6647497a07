/** Commands that choose where to stop and what to watch. */
@NullMarked
package io.github.junitpry.internal.prompt.command.breaks;

import org.jspecify.annotations.NullMarked;
