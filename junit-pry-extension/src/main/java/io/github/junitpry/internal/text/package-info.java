/** Text in and out: decoding files, Java tokens, styles, and messages for the user. */
@NullMarked
package io.github.junitpry.internal.text;

import org.jspecify.annotations.NullMarked;
