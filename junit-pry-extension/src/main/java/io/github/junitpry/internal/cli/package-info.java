/** The pry command. */
@NullMarked
package io.github.junitpry.internal.cli;

import org.jspecify.annotations.NullMarked;
