package it.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process that a test types into and waits on. A wait that fails shows all that it printed. */
public final class Child implements AutoCloseable {
    public static final String PROMPT = "\\[\\d+] pry\\([^\\n]*?\\)(?:@\\d+)?(?::\\d+)?> ";
    private static final Pattern ESCAPES = Pattern.compile("\033(?:\\[[\\d;?]*[A-Za-z@]|[=>])|\r");

    private final Process process;
    private final StringBuilder raw = new StringBuilder();
    private Duration patience = Duration.ofMinutes(3);
    private boolean ended;
    private int seen;
    private long pressedAt;
    private volatile long printedAt;

    public Child(ProcessBuilder builder) throws IOException {
        process = builder.redirectErrorStream(true).start();
        Thread reader = new Thread(this::readAll);
        reader.setDaemon(true);
        reader.start();
    }

    /** Runs the command in a pseudo-terminal, between two lines that give the terminal's modes. */
    public static Child inTerminal(ProcessBuilder builder) throws IOException {
        String command = builder.command().stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(joining(" "));
        builder.environment().putIfAbsent("TERM", "xterm-256color");
        builder.environment().put("SHELL", "/bin/sh");
        String modes = "echo modes $(stty -g)";
        return new Child(builder.command(
                "script",
                "-qfec",
                "stty rows 40 cols 200; tty; " + modes + "; " + command + "; status=$?; " + modes + "; exit $status",
                "/dev/null"));
    }

    /** Runs the command in a session of its own, which has no terminal. */
    public static Child detached(ProcessBuilder builder) throws IOException {
        builder.command().addAll(0, List.of("setsid", "--wait"));
        return new Child(builder);
    }

    public Child waitingUpTo(Duration limit) {
        patience = limit;
        return this;
    }

    private void readAll() {
        char[] buffer = new char[8192];
        try (Reader in = process.inputReader(UTF_8)) {
            for (int length; (length = in.read(buffer)) >= 0; ) {
                printedAt = System.nanoTime();
                append(new String(buffer, 0, length), false);
            }
            append("", true);
        } catch (IOException closed) {
            append("", true);
        }
    }

    private synchronized void append(String text, boolean last) {
        raw.append(text);
        ended = last;
        notifyAll();
    }

    public Child press(String keys) throws IOException {
        pressedAt = System.nanoTime();
        process.getOutputStream().write(keys.getBytes(UTF_8));
        process.getOutputStream().flush();
        return this;
    }

    /** From the last keys to the last output. It leaves out the time that a wait takes to search that output. */
    public double millisToAnswer() {
        return (printedAt - pressedAt) / 1e6;
    }

    public void endInput() throws IOException {
        process.getOutputStream().close();
    }

    /** Waits for a match in what came since the last one, and returns that text. */
    public synchronized String await(String regex) throws InterruptedException {
        Pattern pattern = Pattern.compile(regex);
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            String text = plain(raw.substring(seen));
            Matcher match = pattern.matcher(text);
            if (match.find()) {
                skip(match.end());
                return text.substring(0, match.end());
            }
            if (ended || System.nanoTime() - deadline > 0) {
                throw new AssertionError("never printed " + regex + ":\n" + output());
            }
            wait(1000);
        }
    }

    private void skip(int plainCharacters) {
        Matcher escape = ESCAPES.matcher(raw);
        for (int left = plainCharacters; left > 0; ) {
            if (escape.region(seen, raw.length()).lookingAt()) {
                seen = escape.end();
            } else {
                seen++;
                left--;
            }
        }
    }

    /** Types a line at a prompt, and returns what came up to the next prompt. */
    public String enter(String line) throws IOException, InterruptedException {
        return press(line + "\r").await("\\n" + PROMPT);
    }

    public synchronized int exitCode() throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (!ended && deadline - System.nanoTime() > 0) {
            wait(1000);
        }
        assertThat(ended).as("the process has ended:%n%s", output()).isTrue();
        return process.waitFor();
    }

    /** Waits for the end, and returns all that was printed. */
    public String endsWith(int code) throws InterruptedException {
        assertThat(exitCode()).as("exit code after:%n%s", output()).isEqualTo(code);
        return output();
    }

    public void assertTerminalRestored() {
        List<String> modes = Pattern.compile("modes (\\S+)")
                .matcher(output())
                .results()
                .map(each -> each.group(1))
                .toList();
        assertThat(modes).hasSize(2).containsOnly(modes.get(0));
    }

    /** Makes the window ten rows high, and pages through help until the prompt has heard of it. */
    public void assertPagerFollowsAResize() throws IOException, InterruptedException {
        String device = output().lines().findFirst().orElseThrow();
        new Child(new ProcessBuilder("stty", "-F", device, "rows", "10", "cols", "100")).endsWith(0);
        long deadline = System.nanoTime() + patience.toNanos();
        for (long lines = Long.MAX_VALUE; lines > 13; ) {
            assertThat(deadline - System.nanoTime())
                    .as("the pager still shows %d lines", lines)
                    .isPositive();
            lines = press("help\r").await("-- more").lines().count();
            press("q").await(PROMPT);
        }
    }

    public synchronized String raw() {
        return raw.toString();
    }

    public String output() {
        return plain(raw());
    }

    private static String plain(String text) {
        return ESCAPES.matcher(text).replaceAll("");
    }

    public Stream<ProcessHandle> processes() {
        return Stream.concat(process.descendants(), Stream.of(process.toHandle()));
    }

    public void kill() {
        processes().toList().forEach(ProcessHandle::destroyForcibly);
    }

    @Override
    public void close() {
        kill();
    }
}
