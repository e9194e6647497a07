package io.github.junitpry.internal.console;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.LineReader;
import org.jline.reader.Reference;
import org.jline.reader.UserInterruptException;
import org.jline.reader.Widget;
import org.jline.reader.impl.LineReaderImpl;

/** JLine's reader, set up for Java, and made to draw no more and no later than it has to. */
final class KeyReader extends LineReaderImpl {
    private static final String DROP_INPUT = "drop-input";

    private final Keys keys;

    KeyReader(KeyTerminal terminal, Keys keys, boolean colour) {
        super(terminal, "junit-pry", new HashMap<>());
        this.keys = keys;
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
        getKeyMaps().values().forEach(map -> map.bind(new Reference(DROP_INPUT), String.valueOf(Keys.CTRL_C)));
        // Home and End differ in tmux, screen and rxvt, and some terminals keep their arrows in one mode.
        KeyMap<Binding> editing = requireNonNull(getKeyMaps().get(LineReader.EMACS));
        editing.bind(new Reference(LineReader.BEGINNING_OF_LINE), "\033[1~", "\033[7~", "\033[H");
        editing.bind(new Reference(LineReader.END_OF_LINE), "\033[4~", "\033[8~", "\033[F");
        editing.bind(new Reference(LineReader.UP_LINE_OR_SEARCH), "\033[A");
        editing.bind(new Reference(LineReader.DOWN_LINE_OR_SEARCH), "\033[B");
        editing.bind(new Reference(LineReader.FORWARD_CHAR), "\033[C");
        editing.bind(new Reference(LineReader.BACKWARD_CHAR), "\033[D");
        getHistory().attach(this);
    }

    /** Making JLine's 150 editing actions takes a fifth of a second, so that waits until the first prompt is drawn. */
    @Override
    protected Map<String, Widget> builtinWidgets() {
        return new HashMap<>();
    }

    @Override
    public Binding readBinding(KeyMap<Binding> map, KeyMap<Binding> local) {
        if (builtinWidgets.isEmpty()) {
            builtinWidgets.putAll(super.builtinWidgets());
            widgets.putAll(builtinWidgets);
            widgets.put(DROP_INPUT, () -> {
                throw new UserInterruptException("");
            });
        }
        return super.readBinding(map, local);
    }

    /** Drawing after each key of a paste would take time that grows with the square of its length. */
    @Override
    public boolean redisplay() {
        return keys.hasMore() || super.redisplay();
    }
}
