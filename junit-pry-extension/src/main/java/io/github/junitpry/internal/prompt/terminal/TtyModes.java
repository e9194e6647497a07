package io.github.junitpry.internal.prompt.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Switches the terminal between raw mode and its original mode. A small shell process does that and outlives the JVM:
 * when its input closes, even because the JVM was killed, it restores the terminal.
 */
final class TtyModes {
    private static final String GUARD = """
            trap '' INT QUIT HUP TERM PIPE
            restore() { [ -z "$saved" ] || { stty "$saved" </dev/tty; printf '\\033[?2004l\\033[?1l\\033>' >&3; }; saved=; }
            saved=
            if [ "$TERM" = dumb ]; then exec 3>/dev/null; else exec 3>/dev/tty; fi
            while read -r wanted; do
              case $wanted in
                raw) saved=$(stty -g </dev/tty) && stty -icanon -echo -isig -iexten -ixon -icrnl min 0 time 1 </dev/tty;;
                restore) restore;;
              esac
              stty size </dev/tty || echo
            done
            restore
            """;

    private final Writer requests;
    private final BufferedReader answers;

    TtyModes() throws IOException {
        Process guard = new ProcessBuilder("sh", "-c", GUARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        requests = guard.outputWriter(UTF_8);
        answers = guard.inputReader(UTF_8);
    }

    Window raw() throws IOException {
        return ask("raw");
    }

    Window size() throws IOException {
        return ask("size");
    }

    void restore() throws IOException {
        ask("restore");
    }

    private synchronized Window ask(String request) throws IOException {
        requests.write(request + "\n");
        requests.flush();
        Matcher size = Pattern.compile("(\\d+) (\\d+)").matcher(requireNonNullElse(answers.readLine(), ""));
        if (!size.matches()) {
            throw new IOException("stty cannot set up /dev/tty");
        }
        return Window.local(Integer.parseInt(size.group(2)), Integer.parseInt(size.group(1)));
    }
}
