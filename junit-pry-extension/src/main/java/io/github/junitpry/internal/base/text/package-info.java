/** Plain text utilities: Java tokens, file decoding, JSON, and error messages for the user. */
@NullMarked
package io.github.junitpry.internal.base.text;

import org.jspecify.annotations.NullMarked;
