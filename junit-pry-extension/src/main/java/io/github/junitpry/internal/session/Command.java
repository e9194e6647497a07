package io.github.junitpry.internal.session;

import java.io.IOException;

/** A command of the prompt. One that throws ends only itself. */
public interface Command {
    Manual manual();

    void run(Repl repl, Arguments arguments) throws IOException, InterruptedException;
}
