/** The list of built-in commands. Each help group has a package, and each command a class. */
@NullMarked
package io.github.junitpry.internal.command;

import org.jspecify.annotations.NullMarked;
