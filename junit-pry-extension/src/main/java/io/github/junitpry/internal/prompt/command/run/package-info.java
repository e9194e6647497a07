/** Commands that let the stopped thread run. */
@NullMarked
package io.github.junitpry.internal.prompt.command.run;

import org.jspecify.annotations.NullMarked;
