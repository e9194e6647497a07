package io.github.junitpry;

import java.util.ServiceLoader;

/**
 * Adds hooks and commands from a jar. Plugins are found by {@link ServiceLoader} at the first stop of a run, so a run
 * with no stop never loads them. One that throws is named and skipped.
 */
@FunctionalInterface
public interface PryPlugin {
    void install(Hooks hooks, Commands commands);
}
