/** Reads the {@code junit.pry.*} settings, and tells whether this is CI. */
@NullMarked
package io.github.junitpry.internal.settings;

import org.jspecify.annotations.NullMarked;
