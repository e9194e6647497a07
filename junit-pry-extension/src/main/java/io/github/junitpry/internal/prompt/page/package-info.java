/** The page of a failure, and the folder of such pages. */
@NullMarked
package io.github.junitpry.internal.prompt.page;

import org.jspecify.annotations.NullMarked;
