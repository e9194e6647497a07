/** Plain text: Java's tokens, files as users save them, and mistakes in words. */
@NullMarked
package io.github.junitpry.internal.base.text;

import org.jspecify.annotations.NullMarked;
