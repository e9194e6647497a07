package io.github.junitpry.internal.remote.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.base.thread.Signal;
import io.github.junitpry.internal.prompt.console.StandardInput;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The console of an IDE, which shares a prompt with {@code pry attach}. Whether it accepts input is unknown until a
 * line arrives from it.
 */
final class RunnerConsole {
    private enum State {
        UNTRIED,
        TAKES_INPUT,
        DEAF
    }

    private static final Duration POLL = Duration.ofMillis(50);

    private final PrintStream out;
    private final Signal changes = new Signal(this);
    private volatile State state;
    private volatile @Nullable String line;
    private boolean asking;
    private boolean reading;
    private boolean atPrompt;

    private RunnerConsole(PrintStream out, State state) {
        this.out = out;
        this.state = state;
    }

    static RunnerConsole on(PrintStream out) {
        return new RunnerConsole(out, StandardInput.mayAnswerOutput() ? State.UNTRIED : State.DEAF);
    }

    static RunnerConsole absent() {
        return new RunnerConsole(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8), State.DEAF);
    }

    boolean takesInput() {
        return state == State.TAKES_INPUT;
    }

    boolean isDeaf() {
        return state == State.DEAF;
    }

    boolean hasLine() {
        return line != null;
    }

    void print(Text text) {
        out.print(text);
        out.flush();
    }

    /** Returns at once. {@code answered} is run when a line has come, or the input has ended. */
    synchronized void ask(String prompt, Runnable answered) {
        if (isDeaf()) {
            return;
        }
        print(Text.of(prompt));
        atPrompt = true;
        asking = true;
        if (!reading && !hasLine()) {
            reading = true;
            Background.start("lines", () -> {
                readLine();
                answered.run();
            });
        }
    }

    synchronized void stopAsking() {
        asking = false;
        if (atPrompt && !hasLine()) {
            out.println();
        }
        atPrompt = false;
    }

    synchronized @Nullable String takeLine() {
        String typed = line;
        line = null;
        return typed;
    }

    private void readLine() {
        StandardInput in = new StandardInput();
        if (awaitSignOfLife(in)) {
            received(in.readLine());
        }
    }

    /** A read cannot be called off. One that outlasted the stop would take a line that is meant for the test. */
    private synchronized boolean awaitSignOfLife(StandardInput in) {
        while (asking && !takesInput() && !in.hasWaiting()) {
            changes.await(() -> !asking, POLL);
        }
        reading = asking;
        return reading;
    }

    private synchronized void received(@Nullable String typed) {
        line = typed;
        state = typed == null ? State.DEAF : State.TAKES_INPUT;
        reading = false;
    }
}
