/** Commands that lead from a failure to its fix. */
@NullMarked
package io.github.junitpry.internal.prompt.command.fix;

import org.jspecify.annotations.NullMarked;
