/** Commands that show code and objects. */
@NullMarked
package io.github.junitpry.internal.prompt.command.look;

import org.jspecify.annotations.NullMarked;
