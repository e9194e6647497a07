package io.github.junitpry.internal.debug.failure;

import io.github.junitpry.PryFrame;
import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.runtime.Debugger;
import io.github.junitpry.internal.debug.value.FrameView;
import io.github.junitpry.internal.debug.value.StackTraces;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Tests each exception against a user's predicate. Reading the callers' frames is slow, so they are read only if the
 * predicate asks for them.
 */
public record Interceptor(BiPredicate<PryFrame, Throwable> predicate, Debugger debugger, Consumer<String> problems)
        implements BiPredicate<Frame, Throwable> {
    private record Thrower(Frame frame, Debugger debugger) implements PryFrame {
        @Override
        public StackTraceElement location() {
            return new FrameView(List.of(frame), 0).location();
        }

        @Override
        public @Nullable Object self() {
            return frame.self();
        }

        @Override
        public Map<String, @Nullable Object> locals() {
            return new FrameView(List.of(frame), 0).locals();
        }

        @Override
        public @Nullable PryFrame caller() {
            return new FrameView(debugger.framesFrom(frame), 0).caller();
        }
    }

    @Override
    public boolean test(Frame frame, Throwable exception) {
        try {
            return predicate.test(new Thrower(frame, debugger), exception);
        } catch (RuntimeException | AssertionError thrown) {
            problems.accept("the predicate of Pry.intercept threw " + StackTraces.headline(thrown));
            return true;
        }
    }
}
