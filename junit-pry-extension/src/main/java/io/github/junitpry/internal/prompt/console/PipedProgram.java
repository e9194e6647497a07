package io.github.junitpry.internal.prompt.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.internal.base.style.Text;
import java.io.IOException;
import java.io.Reader;
import java.util.concurrent.TimeUnit;

/** Runs a program through pipes, so that its output is in the transcript and cannot drive the terminal. */
public final class PipedProgram {
    private PipedProgram() {}

    /** Returns its exit status. It has no input. */
    public static int run(ProcessBuilder program, Screen screen) throws IOException, InterruptedException {
        Process process = program.redirectErrorStream(true).start();
        try {
            process.getOutputStream().close();
            copyOutput(process, screen);
        } finally {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
        }
        return process.exitValue();
    }

    /** Polls, because a read of a pipe cannot be interrupted, and a background child may keep the pipe open. */
    private static void copyOutput(Process process, Screen screen) throws IOException, InterruptedException {
        Reader output = process.inputReader(CmdExe.IS_THE_SHELL ? StandardInput.encoding() : UTF_8);
        char[] buffer = new char[8192];
        for (boolean ended = false; !ended; ) {
            ended = process.waitFor(5, TimeUnit.MILLISECONDS);
            while (output.ready()) {
                screen.print(Text.of(new String(buffer, 0, Math.max(0, output.read(buffer)))));
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
            }
        }
    }
}
