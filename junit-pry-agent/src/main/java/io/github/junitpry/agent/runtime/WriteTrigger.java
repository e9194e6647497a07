package io.github.junitpry.agent.runtime;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Probe;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** A subscription to the writes that project code makes to one field. It covers no probe. */
public interface WriteTrigger extends Trigger {
    Field field();

    /** The target of a static field is null. */
    boolean isOn(@Nullable Object target);

    /** Called just before a write, with the new value in a frame's form. */
    boolean stopsBefore(@Nullable Object value);

    @Override
    default boolean coversClass(String className) {
        return false;
    }

    @Override
    default boolean covers(Probe probe) {
        return false;
    }

    @Override
    default boolean stopsAt(Probe probe, Frame frame, @Nullable Object payload) {
        return false;
    }
}
