package io.github.junitpry.agent.probe;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where an inlined line of a Kotlin method comes from.
 *
 * @param markers one for each inlined function or lambda that the line is inside
 * @param className the class whose source has the line; null for the method's own
 * @param file that source, with its package's folders
 */
public record Inlining(
        Set<String> markers,
        @Nullable String className,
        @Nullable String file) {
    public static final Inlining NONE = new Inlining(Set.of(), null, null);
}
