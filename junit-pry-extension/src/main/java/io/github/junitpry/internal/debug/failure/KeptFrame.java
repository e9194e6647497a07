package io.github.junitpry.internal.debug.failure;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.Frame;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** A frame that an exception has left. After {@link #weaken}, it keeps the objects in its locals alive no longer. */
final class KeptFrame {
    private Frame frame;
    private @Nullable WeakReference<?> @Nullable [] weak;

    KeptFrame(Frame frame) {
        this.frame = frame;
    }

    /** It works on a copy, because a stop may still be using the frame. */
    synchronized void weaken() {
        if (weak != null) {
            return;
        }
        @Nullable Object[] values = frame.slots().values().clone();
        @Nullable WeakReference<?>[] references = new WeakReference<?>[values.length];
        for (int index = 0; index < values.length; index++) {
            if (values[index] != null
                    && frame.variables().get(index).descriptor().length() > 1) {
                references[index] = new WeakReference<>(values[index]);
                values[index] = Frame.UNKNOWN;
            }
        }
        frame = frame.withValues(values);
        weak = references;
    }

    /** From here on it holds its locals again. One that has been collected is unknown. */
    synchronized Frame get() {
        for (int index = 0; weak != null && index < weak.length; index++) {
            WeakReference<?> reference = weak[index];
            if (reference != null) {
                frame.slots().values()[index] = requireNonNullElse(reference.get(), Frame.UNKNOWN);
            }
        }
        weak = null;
        return frame;
    }
}
