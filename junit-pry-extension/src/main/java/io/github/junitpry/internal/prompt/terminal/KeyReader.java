package io.github.junitpry.internal.prompt.terminal;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.style.Theme;
import io.github.junitpry.internal.base.text.ControlCharacters;
import io.github.junitpry.internal.prompt.console.Prompt;
import java.io.FilterOutputStream;
import java.io.IOError;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.function.Function;
import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.Reference;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.utils.AttributedString;
import org.jspecify.annotations.Nullable;

/** JLine's reader, set up for Java. */
final class KeyReader extends LineReaderImpl {
    private static final String DROP_INPUT = "drop-input";
    private static final String PREVIEW = "preview";
    private static final int PREVIEW_ROWS = 10;
    private static final String REFUSE_SUSPEND = "refuse-suspend";

    /** Drops what is written while it is shut. */
    private static final class SwitchedOutput extends FilterOutputStream {
        volatile boolean shut;

        SwitchedOutput(OutputStream out) {
            super(out);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (!shut) {
                out.write(bytes, offset, length);
            }
        }
    }

    private final Keys keys;
    private final SwitchedOutput output;
    private Runnable onIdle = () -> {};
    private Function<String, Text> previewer = Text::of;
    private Theme theme = Theme.NONE;
    private boolean showsPreview;

    /** If the first prompt {@code isDrawn} already, JLine's own drawing of it does not reach the screen. */
    static KeyReader open(Window window, Keys keys, OutputStream out, boolean isDrawn) throws IOException {
        SwitchedOutput output = new SwitchedOutput(out);
        output.shut = isDrawn;
        return new KeyReader(new KeyTerminal(window, keys, output), keys, output, window.colour());
    }

    private KeyReader(KeyTerminal terminal, Keys keys, SwitchedOutput output, boolean colour) {
        super(terminal, "junit-pry", new HashMap<>());
        this.keys = keys;
        this.output = output;
        setOpt(LineReader.Option.DISABLE_EVENT_EXPANSION);
        setOpt(LineReader.Option.INSERT_TAB);
        unsetOpt(LineReader.Option.HISTORY_IGNORE_SPACE);
        setVariable(LineReader.HISTORY_SIZE, 10_000);
        setVariable(LineReader.BLINK_MATCHING_PAREN, 0);
        setVariable(LineReader.FEATURES_MAX_BUFFER_SIZE, 20_000);
        if (!colour) {
            setVariable(LineReader.COMPLETION_STYLE_STARTING, "");
            setVariable(LineReader.COMPLETION_STYLE_LIST_STARTING, "");
            setVariable(LineReader.COMPLETION_STYLE_LIST_BACKGROUND, "");
        }
        getWidgets().put(DROP_INPUT, () -> {
            throw new UserInterruptException("");
        });
        getKeyMaps().values().forEach(map -> map.bind(new Reference(DROP_INPUT), String.valueOf(Keys.CTRL_C)));
        // A stopped process would miss its heartbeats, and a build tool may then kill it.
        getWidgets().put(REFUSE_SUSPEND, () -> {
            printAbove(
                    "Ctrl-Z cannot suspend this prompt. Type .CMD for a shell command, or exit-program to end the run.");
            return true;
        });
        getKeyMaps().values().forEach(map -> map.bind(new Reference(REFUSE_SUSPEND), KeyMap.ctrl('Z')));
        getWidgets().put(PREVIEW, this::preview);
        bindEditingKeys(requireNonNull(getKeyMaps().get(LineReader.EMACS)));
        bindEditingKeys(requireNonNull(getKeyMaps().get(LineReader.VIINS)));
        if (InputRc.choosesVi()) {
            getKeyMaps().put(LineReader.MAIN, getKeyMaps().get(LineReader.VIINS));
            // Escape is also how Alt and the arrows begin.
            setVariable(LineReader.AMBIGUOUS_BINDING, 50);
        }
        getHistory().attach(this);
    }

    /** Home and End differ in tmux, screen and rxvt, and some terminals keep their arrows in one mode. */
    private static void bindEditingKeys(KeyMap<Binding> editing) {
        editing.bind(new Reference(PREVIEW), "\033\r", "\033\n");
        editing.bind(new Reference(LineReader.BEGINNING_OF_LINE), "\033[1~", "\033[7~", "\033[H");
        editing.bind(new Reference(LineReader.END_OF_LINE), "\033[4~", "\033[8~", "\033[F");
        editing.bind(new Reference(LineReader.UP_LINE_OR_SEARCH), "\033[A");
        editing.bind(new Reference(LineReader.DOWN_LINE_OR_SEARCH), "\033[B");
        editing.bind(new Reference(LineReader.FORWARD_CHAR), "\033[C");
        editing.bind(new Reference(LineReader.BACKWARD_CHAR), "\033[D");
    }

    private boolean preview() {
        // Ctrl-C has to reach the input, as it does after Enter.
        keys.setEditing(false);
        List<Text> rows;
        try {
            rows = previewer.apply(buf.toString()).wrapped(terminal.getWidth());
        } finally {
            keys.setEditing(true);
        }
        Text shown = new Text();
        int room = Math.max(1, Math.min(PREVIEW_ROWS, terminal.getHeight() / 2));
        rows.stream().limit(room).forEach(shown::add);
        shown.add(Style.NOTE, rows.size() > room ? "..." : "");
        AttributedString below = AttributedString.fromAnsi(theme.render(shown));
        post = () -> below;
        showsPreview = true;
        return true;
    }

    /** Null at the end of input. */
    @Nullable
    String read(Prompt asked, Theme theme) {
        onIdle = asked::idle;
        previewer = asked::preview;
        this.theme = theme;
        PromptSyntax syntax = new PromptSyntax(asked, theme, keys);
        setParser(syntax);
        setCompleter(syntax);
        setHighlighter(syntax);
        setVariable(LineReader.SECONDARY_PROMPT_PATTERN, literal(asked.continuation()));
        while (true) {
            try {
                return readLine(literal(asked.text()));
            } catch (UserInterruptException dropped) {
                // Ctrl-C: ask again.
            } catch (EndOfFileException | IOError ended) {
                return null;
            }
        }
    }

    private static String literal(String text) {
        return ControlCharacters.spelledOut(text).replace("%", "%%");
    }

    void remember(List<String> inputs) {
        inputs.forEach(getHistory()::add);
    }

    void resize(Window window) {
        if (window.columns() != terminal.getWidth() || window.rows() != terminal.getHeight()) {
            terminal.setSize(new Size(window.columns(), window.rows()));
            terminal.raise(Terminal.Signal.WINCH);
        }
    }

    @Override
    public Binding readBinding(KeyMap<Binding> map, KeyMap<Binding> local) {
        output.shut = false;
        if (!keys.hasMore()) {
            onIdle.run();
        }
        Binding key = super.readBinding(map, local);
        if (showsPreview) {
            showsPreview = false;
            post = null;
        }
        return key;
    }

    /** Drawing after each key of a paste would take time that grows with the square of its length. */
    @Override
    public boolean redisplay() {
        return (!output.shut && keys.hasMore()) || super.redisplay();
    }
}
