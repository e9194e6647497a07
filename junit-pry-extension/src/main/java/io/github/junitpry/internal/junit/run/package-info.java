/** Joins the agent to the prompt for one JVM. Until a stop is due, it loads neither. */
@NullMarked
package io.github.junitpry.internal.junit.run;

import org.jspecify.annotations.NullMarked;
