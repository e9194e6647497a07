package io.github.junitpry.internal.prompt.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.style.Theme;
import io.github.junitpry.internal.base.text.ControlCharacters;
import io.github.junitpry.internal.prompt.console.Console;
import io.github.junitpry.internal.prompt.console.Prompt;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A prompt on a raw terminal: editing, history, completion, colour and paging. */
public final class LineEditor implements Console {
    private final Keys keys;
    private final OutputStream out;
    private volatile Window window;
    private volatile @Nullable KeyReader reader;
    private boolean atLineStart = true;

    public LineEditor(Window window, Keys keys, OutputStream out) {
        this.window = window;
        this.keys = keys;
        this.out = out;
    }

    public void resize(Window changed) {
        window = new Window(window.type(), changed.columns(), changed.rows(), window.colour());
        KeyReader lines = reader;
        if (lines != null) {
            lines.resize(window);
        }
    }

    @Override
    public @Nullable String read(Prompt prompt) {
        print(Text.of(atLineStart ? "" : "\n"), Theme.NONE);
        keys.setEditing(true);
        try {
            return readerFor(prompt).read(prompt, themed(prompt.theme()));
        } catch (IOException ended) {
            return null;
        } finally {
            keys.setEditing(false);
        }
    }

    /** JLine takes a third of a second to start, so the first prompt is drawn before it does. Keys wait in their queue. */
    private KeyReader readerFor(Prompt prompt) throws IOException {
        KeyReader lines = reader;
        if (lines == null) {
            List<String> earlier = prompt.history().ofEarlierRuns();
            String text = ControlCharacters.spelledOut(prompt.text());
            boolean drawsEarly =
                    !window.type().equals("dumb") && text.length() < window.columns() / 2 && text.indexOf('\n') < 0;
            write(drawsEarly ? Window.EDITING_MODES + text : "");
            lines = KeyReader.open(window, keys, out, drawsEarly);
            lines.remember(earlier);
            lines.remember(prompt.history().ofThisRun());
            reader = lines;
            lines.resize(window);
        }
        return lines;
    }

    @Override
    public boolean isKeyboard() {
        return true;
    }

    @Override
    public synchronized void print(Text text, Theme theme) {
        String rendered = themed(theme).render(text);
        KeyReader lines = reader;
        if (lines != null && lines.isReading() && !rendered.isEmpty()) {
            lines.printAbove(rendered);
        } else if (!rendered.isEmpty()) {
            write(rendered);
            atLineStart = rendered.endsWith("\n");
        }
    }

    @Override
    public void page(Text text, Theme theme) {
        int room = window.rows() - 1;
        List<Text> rows = text.wrapped(window.columns());
        for (int i = 0; i < rows.size(); i++) {
            if (room-- <= 0 && i < rows.size() - 1) {
                room = askForMore() - 1;
                if (room < 0) {
                    print(Text.of(atLineStart ? "" : "\n"), theme);
                    return;
                }
            }
            print(rows.get(i), theme);
        }
    }

    /** How many more rows the user wants. */
    private int askForMore() {
        String question = "-- more: space, Enter or q --";
        keys.setEditing(true);
        write((atLineStart ? "" : "\n") + question);
        int key = keys.read(0, false);
        keys.setEditing(false);
        write("\r" + " ".repeat(question.length()) + "\r");
        atLineStart = true;
        if (key == ' ') {
            return Math.max(1, window.rows() - 1);
        }
        return key == '\r' || key == '\n' ? 1 : 0;
    }

    private void write(String text) {
        try {
            out.write(text.getBytes(UTF_8));
            out.flush();
        } catch (IOException gone) {
            keys.end();
        }
    }

    private Theme themed(Theme theme) {
        return window.colour() ? theme : Theme.NONE;
    }

    @Override
    public void onInterrupt(Runnable action) {
        keys.onInterrupt(action);
    }

    @Override
    public int columns() {
        return window.columns();
    }
}
