/** Reads and writes fields and array elements by their offsets, bypassing reflection and its checks. */
@NullMarked
package io.github.junitpry.agent.memory;

import org.jspecify.annotations.NullMarked;
