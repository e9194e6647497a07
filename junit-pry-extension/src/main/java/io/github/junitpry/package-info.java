/** The public API of junit-pry. Nothing outside this package is API. */
@NullMarked
package io.github.junitpry;

import org.jspecify.annotations.NullMarked;
