/** Splits an input into snippets, and says whether it is complete. javac's parser decides. */
@NullMarked
package io.github.junitpry.internal.java.input;

import org.jspecify.annotations.NullMarked;
