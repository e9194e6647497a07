/** Commands that show code and objects. */
@NullMarked
package io.github.junitpry.internal.command.look;

import org.jspecify.annotations.NullMarked;
