/** What a probe is: the values that instrumenting produces and the runtime reads. */
@NullMarked
package io.github.junitpry.agent.probe;

import org.jspecify.annotations.NullMarked;
