package io.github.junitpry.internal.debug.difference;

import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.answer.Difference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What went wrong, and where in the dependence graph to begin.
 *
 * @param start its first edge begins the trail
 * @param sides the expected and the actual value, if the failure has two
 */
public record Failure(Difference difference, Edges start, List<@Nullable Object> sides) {}
