/** Records a test's lines, calls and writes in a log. */
@NullMarked
package io.github.junitpry.agent.record;

import org.jspecify.annotations.NullMarked;
