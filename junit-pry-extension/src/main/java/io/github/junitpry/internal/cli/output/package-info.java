/** Output helpers that the subcommands of {@code pry} share. */
@NullMarked
package io.github.junitpry.internal.cli.output;

import org.jspecify.annotations.NullMarked;
