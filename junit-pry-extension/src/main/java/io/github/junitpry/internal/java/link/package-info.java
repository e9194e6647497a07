/** Turns a compiled snippet into code that runs against the real frame and its private members. */
@NullMarked
package io.github.junitpry.internal.java.link;

import org.jspecify.annotations.NullMarked;
