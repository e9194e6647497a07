package io.github.junitpry.internal.prompt.terminal;

import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.style.Theme;
import io.github.junitpry.internal.base.text.ControlCharacters;
import io.github.junitpry.internal.base.thread.Signal;
import io.github.junitpry.internal.prompt.console.Console;
import io.github.junitpry.internal.prompt.console.Editor;
import io.github.junitpry.internal.prompt.console.Prompt;
import io.github.junitpry.internal.prompt.console.StandardInput;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A terminal that edits each line itself, as the console of Windows does. Its modes are never changed. */
public final class LineTerminal implements Console {
    /** Ctrl-C ends a read of the Windows console as if the input had ended, a moment before its signal arrives. */
    private static final Duration SIGNAL_DELAY = Duration.ofMillis(300);

    private static final String CTRL_Z = "\032";

    private final StandardInput in = new StandardInput();
    private final PrintStream out =
            new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardInput.encoding());
    private final Signal changes = new Signal(this);
    private volatile Runnable interrupt = () -> {};
    private @Nullable Runnable restoreCtrlC;
    private boolean hasKeyboard;
    private boolean cancelled;

    @Override
    public synchronized void take() {
        if (restoreCtrlC == null) {
            restoreCtrlC = CtrlC.divertTo(this::ctrlC);
        }
    }

    @Override
    public synchronized void release() {
        if (restoreCtrlC != null) {
            restoreCtrlC.run();
            restoreCtrlC = null;
        }
    }

    private void ctrlC() {
        synchronized (this) {
            if (hasKeyboard) {
                cancelled = true;
                notifyAll();
                return;
            }
        }
        interrupt.run();
    }

    @Override
    public @Nullable String read(Prompt prompt) {
        prompt.idle();
        return ask(prompt.text());
    }

    /** Null at the end of input. */
    public @Nullable String ask(String prompt) {
        try {
            while (true) {
                setHasKeyboard(true);
                out.print(ControlCharacters.spelledOut(prompt));
                String line = in.readLine();
                if (line != null) {
                    return line.startsWith(CTRL_Z) ? null : line;
                }
                out.println();
                if (!wasCancelled()) {
                    return null;
                }
            }
        } finally {
            setHasKeyboard(false);
        }
    }

    private synchronized void setHasKeyboard(boolean has) {
        hasKeyboard = has;
        cancelled = false;
    }

    private synchronized boolean wasCancelled() {
        return changes.await(() -> cancelled, SIGNAL_DELAY);
    }

    @Override
    public boolean isKeyboard() {
        return true;
    }

    @Override
    public void print(Text text, Theme theme) {
        out.print(text);
    }

    @Override
    public void onInterrupt(Runnable action) {
        interrupt = action;
    }

    @Override
    public Integer edit(Editor.Request request) throws IOException, InterruptedException {
        setHasKeyboard(true);
        try {
            return Editor.command(request).inheritIO().start().waitFor();
        } finally {
            setHasKeyboard(false);
        }
    }
}
