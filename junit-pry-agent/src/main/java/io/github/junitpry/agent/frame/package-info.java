/** A stopped thread's frames and their locals. */
@NullMarked
package io.github.junitpry.agent.frame;

import org.jspecify.annotations.NullMarked;
