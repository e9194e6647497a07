/** Styled text, and its colours. */
@NullMarked
package io.github.junitpry.internal.base.style;

import org.jspecify.annotations.NullMarked;
