/** What the subcommands of {@code pry} share in saying things. */
@NullMarked
package io.github.junitpry.internal.cli.output;

import org.jspecify.annotations.NullMarked;
