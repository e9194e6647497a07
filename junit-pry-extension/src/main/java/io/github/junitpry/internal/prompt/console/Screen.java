package io.github.junitpry.internal.prompt.console;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.style.Theme;
import io.github.junitpry.internal.base.text.ControlCharacters;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.function.Consumer;

/** Writes a prompt's output to its console and to the transcript. */
public final class Screen {
    private final Console console;
    private final Consumer<String> transcript;
    private volatile Theme theme = Theme.DEFAULT;
    private boolean atLineStart = true;

    public Screen(Console console, Consumer<String> transcript) {
        this.console = console;
        this.transcript = transcript;
    }

    public Console console() {
        return console;
    }

    public Theme theme() {
        return theme;
    }

    public void setTheme(Theme theme) {
        this.theme = theme;
    }

    /** Text that need not be whole lines. */
    public synchronized void print(Text text) {
        console.print(text, theme);
        record(text.toString());
    }

    public synchronized void line(Text text) {
        print(Text.of(atLineStart ? "" : "\n").add(text).newline());
    }

    public void line(String text) {
        line(Text.of(text));
    }

    public void note(String text) {
        line(Text.of(Style.NOTE, text));
    }

    public void error(String message) {
        line(Text.of(Style.ERROR, "error: ").add(message));
    }

    /** Whole lines, through the pager. */
    public void page(Text text) {
        synchronized (this) {
            print(Text.of(atLineStart ? "" : "\n"));
            record(text.toString());
        }
        console.page(text, theme);
    }

    /** Records a line that was typed, and so is on the screen already. */
    public synchronized void typed(String prompt, String line) {
        record((atLineStart ? "" : "\n") + ControlCharacters.spelledOut(prompt + line) + "\n");
    }

    /** A line that the build's own output has. */
    public synchronized void fromBuild(String line) {
        typed("", line);
        console.repeatFromBuild(Text.of(line).newline(), theme);
    }

    private void record(String text) {
        if (!text.isEmpty()) {
            transcript.accept(text);
            atLineStart = text.endsWith("\n");
        }
    }

    /** A writer for hooks and plugins. */
    public PrintWriter writer() {
        return new PrintWriter(new Writer() {
            @Override
            public void write(char[] characters, int offset, int length) {
                print(Text.of(new String(characters, offset, length)));
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        });
    }
}
