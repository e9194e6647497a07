/** Draws the debugger's answers as styled text. */
@NullMarked
package io.github.junitpry.internal.prompt.draw;

import org.jspecify.annotations.NullMarked;
