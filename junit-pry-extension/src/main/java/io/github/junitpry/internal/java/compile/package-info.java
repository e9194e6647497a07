/** Has javac compile a snippet as if it stood on the marked line. */
@NullMarked
package io.github.junitpry.internal.java.compile;

import org.jspecify.annotations.NullMarked;
