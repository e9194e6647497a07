package io.github.junitpry.internal.debug.failure;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.probe.Probe;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds frames from an exception's stack trace, for the callers above the line that caught it. Their locals are not
 * known.
 */
record TraceFrames(Agent agent) {
    /** {@code passed} are the frames that the exception left, innermost first. */
    List<Frame> withCallers(List<Frame> passed, Throwable exception) {
        List<StackTraceElement> trace = List.of(exception.getStackTrace());
        int next = 0;
        for (Frame frame : passed) {
            while (next < trace.size() && !isIn(trace.get(next), frame.location())) {
                next++;
            }
            next++;
        }
        if (passed.isEmpty() || next >= trace.size()) {
            return passed;
        }
        ClassLoader loader = passed.get(passed.size() - 1).location().type().getClassLoader();
        return Stream.concat(passed.stream(), trace.stream().skip(next).flatMap(at -> frameAt(at, loader).stream()))
                .toList();
    }

    private static boolean isIn(StackTraceElement element, Location at) {
        return element.getClassName().equals(at.type().getName())
                && element.getMethodName().equals(at.methodName());
    }

    private Optional<Frame> frameAt(StackTraceElement at, @Nullable ClassLoader loader) {
        return agent.probes().methodsOf(at.getClassName()).stream()
                .filter(method -> method.isProject() && method.info().name().equals(at.getMethodName()))
                .flatMap(method -> method.probes().stream())
                .filter(probe -> probe.line() == at.getLineNumber() && !probe.has(Probe.Role.RETURN))
                .findFirst()
                .flatMap(probe -> {
                    try {
                        return Optional.of(Frame.expectedAt(Class.forName(at.getClassName(), false, loader), probe));
                    } catch (ClassNotFoundException | LinkageError ofAnotherLoader) {
                        return Optional.empty();
                    }
                });
    }
}
