/** Reads the {@code junit.pry.*} settings, and tells whether this is CI. */
@NullMarked
package io.github.junitpry.internal.base.settings;

import org.jspecify.annotations.NullMarked;
