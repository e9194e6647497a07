package io.github.junitpry.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.project.source.ClassPath;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;

/** Reserves standard output for a protocol's messages. */
final class ProtocolStreams {
    private ProtocolStreams() {}

    /** From here on, whatever else is printed goes to standard error. */
    static PrintStream takeOutput() {
        if (String.valueOf(ClassPath.locationOf(ProtocolStreams.class))
                .matches(".*junit-pry-extension-[^/\\\\]*\\.jar")) {
            throw new UserException("this jar lacks the libraries of that protocol. Use bin/pry, or pry.jar.");
        }
        System.setOut(System.err);
        return new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    }
}
