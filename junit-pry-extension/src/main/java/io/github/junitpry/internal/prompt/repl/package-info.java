/** The text front end: reads inputs, and gives each to a command or to Java. */
@NullMarked
package io.github.junitpry.internal.prompt.repl;

import org.jspecify.annotations.NullMarked;
