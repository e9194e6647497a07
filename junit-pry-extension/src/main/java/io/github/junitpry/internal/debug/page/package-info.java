/** Gathers what the page of a failure shows. */
@NullMarked
package io.github.junitpry.internal.debug.page;

import org.jspecify.annotations.NullMarked;
