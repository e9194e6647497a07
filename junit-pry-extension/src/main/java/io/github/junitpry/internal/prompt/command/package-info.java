/** What a command is, and what it may be handed besides the debugger. Each group of commands has a package below. */
@NullMarked
package io.github.junitpry.internal.prompt.command;

import org.jspecify.annotations.NullMarked;
