/** Commands about the prompt itself. */
@NullMarked
package io.github.junitpry.internal.prompt.command.input;

import org.jspecify.annotations.NullMarked;
