/** The data model of probes, which instrumentation produces and the runtime reads. */
@NullMarked
package io.github.junitpry.agent.probe;

import org.jspecify.annotations.NullMarked;
