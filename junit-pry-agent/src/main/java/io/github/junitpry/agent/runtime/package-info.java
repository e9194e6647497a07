/** Decides, as probes fire, whether a thread stops, and carries out how it resumes. */
@NullMarked
package io.github.junitpry.agent.runtime;

import org.jspecify.annotations.NullMarked;
