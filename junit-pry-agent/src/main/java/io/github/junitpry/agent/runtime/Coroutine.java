package io.github.junitpry.agent.runtime;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.agent.probe.Variable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Identifies a Kotlin coroutine that a step follows. Its frames change at each suspension, but their continuation
 * objects stay the same.
 */
record Coroutine(int frameIndex, Probe line, Object continuation, List<Object> callers) {
    private static final String FRAME_TYPE = "kotlin.coroutines.jvm.internal.CoroutineStackFrame";

    /** That of the first frame that can suspend, from the selected one outwards. Null if there is none. */
    static @Nullable Coroutine of(List<Frame> frames, int selected) {
        for (int index = selected; index < frames.size(); index++) {
            Probe line = frames.get(index).probe();
            Object continuation =
                    line != null && line.has(Probe.Role.SUSPENDS) ? continuationOf(frames.get(index)) : null;
            if (line != null && continuation != null) {
                return new Coroutine(index, line, continuation, callersOf(continuation));
            }
        }
        return null;
    }

    private static @Nullable Object continuationOf(Frame frame) {
        for (int index = 0; index < frame.variables().size(); index++) {
            if (frame.variables().get(index).name().equals(Variable.CONTINUATION)) {
                return frame.isKnown(index) ? frame.get(index) : null;
            }
        }
        return frame.location().methodName().equals("invokeSuspend") ? frame.self() : null;
    }

    private static List<Object> callersOf(Object continuation) {
        List<Object> callers = new ArrayList<>();
        try {
            Method caller = Class.forName(
                            FRAME_TYPE, false, continuation.getClass().getClassLoader())
                    .getMethod("getCallerFrame");
            for (Object each = caller.invoke(continuation); each != null; each = caller.invoke(each)) {
                callers.add(each);
            }
        } catch (ReflectiveOperationException | IllegalArgumentException otherVersion) {
            // The step still follows the function that it is in.
        }
        return callers;
    }

    /** Every line on which a coroutine of the project may go on. */
    static List<Probe> linesIn(ProbeTable table) {
        return table.classNames().stream()
                .flatMap(name -> table.methodsOf(name).stream())
                .flatMap(method -> method.probes().stream())
                .filter(probe -> probe.has(Probe.Role.SUSPENDS) && probe.has(Probe.Role.STEP))
                .toList();
    }

    /** The line on which the step began, if the frame goes on with that very call; else null. */
    @Nullable
    Probe lineOf(Frame frame) {
        return continuationOf(frame) == continuation ? line : null;
    }

    /** Whether a frame is of a call that it waits for, such as the block of a {@code withContext}. */
    boolean waitsFor(Frame frame) {
        Object other = continuationOf(frame);
        return other != null && callersOf(other).stream().anyMatch(each -> each == continuation);
    }

    boolean isCalledBy(Frame frame) {
        Object other = continuationOf(frame);
        return callers.stream().anyMatch(each -> each == other);
    }
}
