/** Models of what libraries do with the values that they are handed: one for each family of the JDK's, and a general rule whose edges are marked as assumed. */
@NullMarked
package io.github.junitpry.internal.debug.analysis.library;

import org.jspecify.annotations.NullMarked;
