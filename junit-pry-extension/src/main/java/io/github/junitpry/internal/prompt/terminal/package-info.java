/** Consoles on a real terminal: its modes, its keys and the line editor. */
@NullMarked
package io.github.junitpry.internal.prompt.terminal;

import org.jspecify.annotations.NullMarked;
