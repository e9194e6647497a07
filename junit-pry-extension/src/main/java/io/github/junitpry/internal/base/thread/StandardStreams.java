package io.github.junitpry.internal.base.thread;

import java.io.OutputStream;
import java.io.PrintStream;

/** The JVM's {@code System.out} and {@code System.err}. */
public final class StandardStreams {
    private StandardStreams() {}

    /** Drops what any thread prints, until the result is run. */
    public static Runnable silence() {
        PrintStream out = System.out;
        PrintStream err = System.err;
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        System.setErr(System.out);
        return () -> {
            System.setOut(out);
            System.setErr(err);
        };
    }
}
