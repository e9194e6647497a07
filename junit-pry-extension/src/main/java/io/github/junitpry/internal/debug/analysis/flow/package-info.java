/** The nodes and edges of the dependence graph, and the searches of the recording that find them. */
@NullMarked
package io.github.junitpry.internal.debug.analysis.flow;

import org.jspecify.annotations.NullMarked;
