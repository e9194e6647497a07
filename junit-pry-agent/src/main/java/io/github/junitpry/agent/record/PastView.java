package io.github.junitpry.agent.record;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** A past moment, as code that runs in it has to see it. Values are boxed as their types are. */
public interface PastView {
    @Nullable
    Object readStatic(Field field);

    void writeStatic(Field field, @Nullable Object value);

    /** The copy that stands for an object of the present. */
    @Nullable
    Object seen(@Nullable Object live);

    /** Takes an object that an input has made here for its own, so that it is not copied. */
    void adopt(@Nullable Object made);

    /** The live object that a copy stands for; anything else stands for itself. */
    @Nullable
    Object originalOf(@Nullable Object copy);
}
