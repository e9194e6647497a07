package io.github.junitpry.internal.debug.stop;

/** The commands that step or continue from the selected frame. */
public interface ForwardMoves {
    /** To the next breakpoint, or as far as it goes. */
    void resume();

    void next(int times);

    void step(int times, boolean intoLibraries);

    void finish();

    void until(int line);
}
