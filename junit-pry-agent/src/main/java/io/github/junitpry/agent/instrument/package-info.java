/** Adds probes to class files, and installs and removes them in loaded classes. */
@NullMarked
package io.github.junitpry.agent.instrument;

import org.jspecify.annotations.NullMarked;
