package io.github.junitpry.internal.prompt.command;

import java.io.IOException;

/** One use of a command: it reads its arguments, asks the debugger, and draws the answer. One that throws ends only itself. */
public interface Command {
    void run(Arguments arguments) throws IOException, InterruptedException;
}
