package io.github.junitpry.internal.debug;

import io.github.junitpry.internal.debug.stop.Event;
import io.github.junitpry.internal.debug.stop.LiveRun;

/** A user interface for stops: the text prompt, or a program. One thread at a time calls {@link #attend}. */
public interface FrontEnd {
    /** Runs on the stopped thread. When it returns, that goes on as the stop's control was told, or else continues. */
    void attend(Stop stop);

    /** Called before the first test, in a run that a program has started in order to debug it. */
    default void awaitItsClient(LiveRun run) {}

    /** Something that has happened between stops. */
    default void show(Event event) {}

    /** Whether someone may ask to pause a step, for which all of the project's code needs probes. */
    default boolean canPause() {
        return false;
    }

    /** What such a request is to run, from now on. */
    default void onPause(Runnable pause) {}

    /** No thread is stopped or stepping. */
    default void idle() {}

    /** A test that had a stop has ended, and no other is stopped. */
    default void testEnded() {}

    default void runEnded() {}
}
