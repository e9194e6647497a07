/** Which tests are due to stop, by an annotation, a setting or a call of {@code Pry}. */
@NullMarked
package io.github.junitpry.internal.junit.due;

import org.jspecify.annotations.NullMarked;
