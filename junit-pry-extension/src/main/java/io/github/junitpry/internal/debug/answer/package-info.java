/** Answers about a recording, as values. Each front end puts them into its own words. */
@NullMarked
package io.github.junitpry.internal.debug.answer;

import org.jspecify.annotations.NullMarked;
