package io.github.junitpry.agent.frame;

import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbedMethod;
import org.jspecify.annotations.Nullable;

/**
 * A line of a method.
 *
 * @param descriptor empty if it cannot be resolved
 * @param line negative if the class has no line numbers
 * @param probeId tells the versions of a class apart, because ids only grow
 */
public record Location(
        Class<?> type,
        String methodName,
        String descriptor,
        @Nullable String sourceFile,
        int line,
        int probeId) {

    /** In the code that the class has now. */
    public Location(Class<?> type, String methodName, String descriptor, @Nullable String sourceFile, int line) {
        this(type, methodName, descriptor, sourceFile, line, Integer.MAX_VALUE);
    }

    public static Location of(Class<?> type, Probe probe) {
        ProbedMethod.Info method = probe.method().info();
        return new Location(type, method.name(), method.descriptor(), method.sourceFile(), probe.line(), probe.id());
    }

    public boolean isLambda() {
        return methodName.startsWith("lambda$");
    }

    public String returnDescriptor() {
        return descriptor.substring(descriptor.indexOf(')') + 1);
    }

    /** The class's name as the source has it, without its package. */
    public static String shortName(Class<?> type) {
        return ClassNames.of(type);
    }

    /** As in {@code CartTest#total}. A lambda is named after the method that holds it. */
    public String label() {
        return shortName(type) + "#" + (isLambda() ? enclosingName() + " (lambda)" : methodName);
    }

    /** For a lambda, the name of the method that it was written in. */
    public String enclosingName() {
        int end = methodName.lastIndexOf('$');
        return isLambda() && end > "lambda$".length() ? methodName.substring("lambda$".length(), end) : methodName;
    }
}
