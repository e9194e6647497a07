package io.github.junitpry.internal.debug.value;

import io.github.junitpry.PryFrame;
import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A frame as hooks and plugins see it. */
public record FrameView(List<Frame> frames, int index) implements PryFrame {
    @Override
    public StackTraceElement location() {
        Location at = frames.get(index).location();
        return new StackTraceElement(at.type().getName(), at.methodName(), at.sourceFile(), at.line());
    }

    @Override
    public @Nullable Object self() {
        return frames.get(index).self();
    }

    @Override
    public Map<String, @Nullable Object> locals() {
        Frame frame = frames.get(index);
        Map<String, @Nullable Object> locals = new LinkedHashMap<>();
        for (int i = 0; i < frame.variables().size(); i++) {
            if (frame.variables().get(i).isListed() && frame.isKnown(i)) {
                locals.put(frame.variables().get(i).name(), frame.get(i));
            }
        }
        return Collections.unmodifiableMap(locals);
    }

    @Override
    public @Nullable PryFrame caller() {
        return index + 1 < frames.size() ? new FrameView(frames, index + 1) : null;
    }

    @Override
    public String toString() {
        return location().toString();
    }
}
