/** Commands that leave the prompt, the test or the run. */
@NullMarked
package io.github.junitpry.internal.prompt.command.leave;

import org.jspecify.annotations.NullMarked;
