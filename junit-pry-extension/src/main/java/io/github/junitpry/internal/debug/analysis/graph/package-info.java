/** The dependence graph of a recording, built on demand, and walks backwards through it. */
@NullMarked
package io.github.junitpry.internal.debug.analysis.graph;

import org.jspecify.annotations.NullMarked;
