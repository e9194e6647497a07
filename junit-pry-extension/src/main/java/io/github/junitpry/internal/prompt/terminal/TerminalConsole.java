package io.github.junitpry.internal.prompt.terminal;

import io.github.junitpry.internal.base.settings.UserFolders;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.style.Theme;
import io.github.junitpry.internal.prompt.console.Console;
import io.github.junitpry.internal.prompt.console.Editor;
import io.github.junitpry.internal.prompt.console.Prompt;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import org.jspecify.annotations.Nullable;

/** A prompt on this process's own terminal. Forked JVMs that share the terminal take turns through a lock file. */
public final class TerminalConsole implements Console, Tty.Listener {
    private final Tty tty;
    private final Keys keys = new Keys();
    private final LineEditor editor;
    private @Nullable RandomAccessFile turn;

    public TerminalConsole() throws IOException {
        tty = Tty.open();
        editor = new LineEditor(Window.local(0, 0), keys, tty.out());
    }

    @Override
    public synchronized void take() {
        try {
            if (turn == null) {
                turn = new RandomAccessFile(
                        UserFolders.runtime()
                                .resolve("tty-" + tty.name() + ".lock")
                                .toFile(),
                        "rw");
                turn.getChannel().lock();
            }
        } catch (IOException | OverlappingFileLockException noLocks) {
            // Only parallel forks would notice.
        }
        try {
            tty.makeRaw(this);
        } catch (IOException gone) {
            hungUp();
        }
    }

    @Override
    public synchronized void release() {
        tty.restore();
        try {
            if (turn != null) {
                turn.close();
            }
        } catch (IOException e) {
            // The lock ends with the process.
        }
        turn = null;
    }

    @Override
    public void keys(byte[] bytes, int length) {
        keys.add(bytes, length);
    }

    @Override
    public void resized(Window window) {
        editor.resize(window);
    }

    @Override
    public void hungUp() {
        keys.end();
    }

    @Override
    public @Nullable String read(Prompt prompt) {
        return editor.read(prompt);
    }

    @Override
    public boolean isKeyboard() {
        return true;
    }

    @Override
    public void print(Text text, Theme theme) {
        editor.print(text, theme);
    }

    @Override
    public void page(Text text, Theme theme) {
        editor.page(text, theme);
    }

    @Override
    public void onInterrupt(Runnable action) {
        editor.onInterrupt(action);
    }

    @Override
    public Integer edit(Editor.Request request) throws IOException, InterruptedException {
        return tty.run(Editor.command(request), this);
    }

    @Override
    public int columns() {
        return editor.columns();
    }
}
