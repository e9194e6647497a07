/** Commands about the prompt itself. */
@NullMarked
package io.github.junitpry.internal.command.input;

import org.jspecify.annotations.NullMarked;
