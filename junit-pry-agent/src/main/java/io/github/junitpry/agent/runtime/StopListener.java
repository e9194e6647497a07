package io.github.junitpry.agent.runtime;

import io.github.junitpry.agent.frame.Frame;
import org.jspecify.annotations.Nullable;

/** Receives debugger events on the thread where they happen. Code that it runs fires no probe. */
public interface StopListener {
    Resume stopped(StopEvent stop);

    /** The frame of a {@link Resume.Finish} has returned. */
    void returned(Frame frame, @Nullable Object value);

    /** The stop that comes next is in the middle of its line, between two calls. */
    void stoppedWithinLine();

    /** Something went wrong in the debugger or this listener. The thread runs on. */
    void failed(Throwable fault);
}
