package io.github.junitpry.internal.prompt.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.internal.base.style.Text;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Redirects {@code System.out} and {@code System.err} to the prompt's screen while the user is stopped or stepping.
 * Through Maven the output would arrive late, over the prompt. A stream that the test itself installed is left alone.
 */
public final class ProgramOutput {
    private final PrintStream runnersOut;
    private final PrintStream runnersErr;
    private final PrintStream out;
    private final PrintStream err;
    private final Supplier<@Nullable Screen> destination;

    /** {@code destination} gives the screen for the calling thread; null sends its output on to the runner. */
    public ProgramOutput(PrintStream runnersOut, PrintStream runnersErr, Supplier<@Nullable Screen> destination) {
        this.runnersOut = runnersOut;
        this.runnersErr = runnersErr;
        this.destination = destination;
        this.out = diverted(runnersOut);
        this.err = diverted(runnersErr);
    }

    @SuppressWarnings("ReferenceEquality")
    public synchronized void install() {
        if (System.out == runnersOut) {
            System.setOut(out);
        }
        if (System.err == runnersErr) {
            System.setErr(err);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    public synchronized void uninstall() {
        if (System.out == out) {
            System.setOut(runnersOut);
        }
        if (System.err == err) {
            System.setErr(runnersErr);
        }
    }

    private PrintStream diverted(PrintStream runners) {
        OutputStream bytes = new OutputStream() {
            private final ByteArrayOutputStream partOfCharacter = new ByteArrayOutputStream();

            @Override
            public void write(int one) {
                write(new byte[] {(byte) one}, 0, 1);
            }

            @Override
            public void write(byte[] data, int offset, int length) {
                partOfCharacter.write(data, offset, length);
                String text = partOfCharacter.toString(UTF_8);
                if (text.endsWith("\uFFFD") && partOfCharacter.size() < 4) {
                    return;
                }
                partOfCharacter.reset();
                Screen screen = destination.get();
                if (screen == null) {
                    runners.print(text);
                } else {
                    // A logger's colours would otherwise be spelt out.
                    screen.print(Text.of(text.replaceAll("\033\\[[\\d;]*m", "")));
                }
            }

            @Override
            public void flush() {
                runners.flush();
            }
        };
        return new PrintStream(bytes, true, UTF_8) {
            /** One write, so that a line from another thread lands above the prompt in one piece. */
            @Override
            public void println(@Nullable String line) {
                print(line + System.lineSeparator());
            }

            @Override
            public void println(@Nullable Object value) {
                println(String.valueOf(value));
            }
        };
    }
}
