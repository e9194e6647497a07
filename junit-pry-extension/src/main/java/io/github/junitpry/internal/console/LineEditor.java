package io.github.junitpry.internal.console;

import io.github.junitpry.internal.text.Text;
import io.github.junitpry.internal.text.Theme;
import java.io.IOError;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/** A prompt on a raw terminal: editing, history, completion, colour and paging. */
public final class LineEditor implements Console {
    private final Keys keys;
    private final KeyTerminal terminal;
    private final boolean colour;
    private @Nullable KeyReader reader;
    private boolean atLineStart = true;

    public LineEditor(Window window, Keys keys, OutputStream out) throws IOException {
        this.keys = keys;
        this.terminal = new KeyTerminal(window, keys, out);
        this.colour = window.colour();
    }

    /** Prints on a terminal that is not there, so that a real one starts sooner. */
    public static void rehearse(Text text) throws IOException {
        LineEditor editor = new LineEditor(Window.local(0, 0), new Keys(), OutputStream.nullOutputStream());
        editor.print(text, Theme.DEFAULT);
        new KeyReader(editor.terminal, editor.keys, true).setPrompt("> ");
    }

    public void resize(Window window) {
        if (window.columns() != terminal.getWidth() || window.rows() != terminal.getHeight()) {
            terminal.setSize(new Size(window.columns(), window.rows()));
            terminal.raise(Terminal.Signal.WINCH);
        }
    }

    private synchronized KeyReader reader(InputHistory history) {
        if (reader == null) {
            KeyReader made = new KeyReader(terminal, keys, colour);
            history.ofEarlierRuns().forEach(made.getHistory()::add);
            history.ofThisRun().forEach(made.getHistory()::add);
            reader = made;
        }
        return reader;
    }

    @Override
    public @Nullable String read(Prompt prompt) {
        KeyReader lines = reader(prompt.history());
        PromptSyntax syntax = new PromptSyntax(prompt, themed(prompt.theme()), keys);
        lines.setParser(syntax);
        lines.setCompleter(syntax);
        lines.setHighlighter(syntax);
        lines.setVariable(LineReader.SECONDARY_PROMPT_PATTERN, literal(prompt.continuation()));
        print(Text.of(atLineStart ? "" : "\n"), Theme.NONE);
        keys.setEditing(true);
        try {
            while (true) {
                try {
                    return lines.readLine(literal(prompt.text()));
                } catch (UserInterruptException dropped) {
                    // Ctrl-C: ask again.
                }
            }
        } catch (EndOfFileException | IOError ended) {
            return null;
        } finally {
            keys.setEditing(false);
        }
    }

    private static String literal(String prompt) {
        return Text.harmless(prompt).replace("%", "%%");
    }

    @Override
    public boolean isKeyboard() {
        return true;
    }

    @Override
    public synchronized void print(Text text, Theme theme) {
        String rendered = themed(theme).render(text);
        if (reader != null && reader.isReading() && !rendered.isEmpty()) {
            reader.printAbove(rendered);
        } else if (!rendered.isEmpty()) {
            write(rendered);
            atLineStart = rendered.endsWith("\n");
        }
    }

    @Override
    public void page(Text text, Theme theme) {
        int room = terminal.getHeight() - 1;
        List<Text> rows = text.wrapped(terminal.getWidth());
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
        write((atLineStart ? "" : "\n") + question);
        keys.setEditing(true);
        int key = keys.read(0, false);
        keys.setEditing(false);
        write("\r" + " ".repeat(question.length()) + "\r");
        atLineStart = true;
        if (key == ' ') {
            return Math.max(1, terminal.getHeight() - 1);
        }
        return key == '\r' || key == '\n' ? 1 : 0;
    }

    private void write(String text) {
        terminal.writer().write(text);
        terminal.flush();
    }

    private Theme themed(Theme theme) {
        return colour ? theme : Theme.NONE;
    }

    @Override
    public void onInterrupt(Runnable action) {
        keys.onInterrupt(action);
    }
}
