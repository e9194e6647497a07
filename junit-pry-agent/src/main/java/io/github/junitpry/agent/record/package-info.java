/** The log of a test's lines, calls and writes, and what fills it. */
@NullMarked
package io.github.junitpry.agent.record;

import org.jspecify.annotations.NullMarked;
