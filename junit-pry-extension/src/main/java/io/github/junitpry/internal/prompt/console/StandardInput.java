package io.github.junitpry.internal.prompt.console;

import io.github.junitpry.internal.base.settings.StartProperties;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** This process's own standard input, whatever a test has put into {@code System.in}. Nothing is read ahead. */
public final class StandardInput {
    private final InputStream in = new FileInputStream(FileDescriptor.in);
    private final Charset encoding = encoding();

    /** That of the console. A JVM names it when it finds one, and an IDE names that of its own. */
    public static Charset encoding() {
        try {
            return Stream.of("stdin.encoding", "stdout.encoding", "sun.stdout.encoding")
                    .map(StartProperties::get)
                    .filter(name -> !name.isEmpty())
                    .findFirst()
                    .map(Charset::forName)
                    .orElseGet(Charset::defaultCharset);
        } catch (IllegalArgumentException unknown) {
            return Charset.defaultCharset();
        }
    }

    /** Whether input and output are both a terminal. From JDK 22 on, there may be a console even for a pipe. */
    @SuppressWarnings("SystemConsoleNull")
    public static boolean isTerminal() {
        java.io.Console console = System.console();
        try {
            return console != null
                    && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException olderJdk) {
            return true;
        }
    }

    /** False where it is known that what is read was not typed in answer to standard output. */
    public static boolean mayAnswerOutput() {
        if (File.separatorChar != '/') {
            return true;
        }
        try {
            Path input = Path.of("/dev/fd/0").toRealPath();
            // If it was closed, the first file that the JVM opened has taken its number.
            return !Files.isRegularFile(input)
                    && (!input.toString().matches("/dev/(pts/|tty).*")
                            || Files.isSameFile(input, Path.of("/dev/fd/1")));
        } catch (IOException pipeOrUnknown) {
            return true;
        }
    }

    public boolean hasWaiting() {
        try {
            return in.available() > 0;
        } catch (IOException closed) {
            return false;
        }
    }

    /** Null at the end of input. */
    public @Nullable String readLine() {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try {
            for (int next = in.read(); next != '\n'; next = in.read()) {
                if (next < 0) {
                    return line.size() == 0 ? null : line.toString(encoding);
                }
                line.write(next);
            }
        } catch (IOException closed) {
            return null;
        }
        return line.toString(encoding).replaceFirst("\r\\z", "");
    }
}
