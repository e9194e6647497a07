package io.github.junitpry.agent.record;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** The state at a past moment, as seen by code that is evaluated there. Values are boxed by their declared types. */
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
