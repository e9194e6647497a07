package io.github.junitpry.agent.hook;

import java.lang.reflect.Method;
import java.util.Set;
import java.util.function.Consumer;

/** A bytecode change to some classes of a library or of the JDK, which replaces or observes calls. */
public sealed interface Hook {
    /** The binary names of the classes to change. */
    Set<String> classes();

    /**
     * Sends the calls that the classes make to one method to a replacement.
     *
     * @param replacer has a method of the same name and parameters, which takes the receiver first if there is one
     */
    record Substitution(Set<String> classes, Method called, Object replacer) implements Hook {}

    /** Reports the first argument of each call of the classes' own methods of one name. */
    record Observation(Set<String> classes, String methodName, Consumer<Object> observer) implements Hook {}
}
