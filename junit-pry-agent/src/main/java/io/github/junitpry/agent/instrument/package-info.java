/** Decides where probes go in a class file, and emits them. */
@NullMarked
package io.github.junitpry.agent.instrument;

import org.jspecify.annotations.NullMarked;
