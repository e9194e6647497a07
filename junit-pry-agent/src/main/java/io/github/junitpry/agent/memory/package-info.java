/** Fields and elements by their offsets, below reflection and its checks. */
@NullMarked
package io.github.junitpry.agent.memory;

import org.jspecify.annotations.NullMarked;
