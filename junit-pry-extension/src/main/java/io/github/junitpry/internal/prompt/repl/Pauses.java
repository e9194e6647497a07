package io.github.junitpry.internal.prompt.repl;

import io.github.junitpry.internal.debug.Stop;

/** Hears when a prompt waits for a person, and when it has work again. */
interface Pauses {
    void waitingAt(Stop stop, UserState user);

    void busy();
}
