package io.github.junitpry;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A frame of a stopped thread. Not for users to implement: methods may be added. */
public interface PryFrame {
    /** The class, method, file and line. The line has not run yet. */
    StackTraceElement location();

    /** {@code this}, or null in a static method. */
    @Nullable
    Object self();

    /** An unmodifiable copy of the locals in scope, in order of declaration. Empty for code built without {@code -g}. */
    Map<String, @Nullable Object> locals();

    /** The frame that called this one, or null for the outermost. */
    @Nullable
    PryFrame caller();
}
