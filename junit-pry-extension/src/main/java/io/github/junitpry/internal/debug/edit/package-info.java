/** Adding to a user's source file without harming it. */
@NullMarked
package io.github.junitpry.internal.debug.edit;

import org.jspecify.annotations.NullMarked;
