package io.github.junitpry.agent.frame;

import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbedMethod;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * A line of a method.
 *
 * @param descriptor empty if it cannot be resolved
 * @param sourceFile with its package's folders, if the line is inlined from another file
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
        String file = probe.inlining().file();
        return new Location(
                Proxy.isProxyClass(type) ? interfaceOf(type, method.name()) : type,
                method.name(),
                method.descriptor(),
                file != null ? file : method.sourceFile(),
                probe.line(),
                probe.id());
    }

    /** The first of a proxy's interfaces that has a method. */
    private static Class<?> interfaceOf(Class<?> proxy, String methodName) {
        for (Class<?> each : proxy.getInterfaces()) {
            for (Method method : each.getMethods()) {
                if (method.getName().equals(methodName)) {
                    return each;
                }
            }
        }
        return proxy;
    }

    public boolean isLambda() {
        return methodName.startsWith("lambda$") || (isKotlin() && methodName.contains("$lambda"));
    }

    public boolean isKotlin() {
        return sourceFile != null && sourceFile.endsWith(".kt");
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
        if (isKotlin()) {
            return KotlinNames.labelOf(type, methodName);
        }
        return shortName(type) + "#"
                + (isLambda() ? enclosingName() + " (lambda)" : SpockNames.nameOf(type, methodName));
    }

    /** For a lambda, the name of the method that it was written in. */
    public String enclosingName() {
        if (isKotlin()) {
            return KotlinNames.functionOf(type, methodName);
        }
        int end = methodName.lastIndexOf('$');
        return isLambda() && end > "lambda$".length() ? methodName.substring("lambda$".length(), end) : methodName;
    }
}
