package io.github.junitpry.internal.remote.server;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.style.Theme;
import io.github.junitpry.internal.prompt.console.Prompt;
import io.github.junitpry.internal.prompt.terminal.Keys;
import io.github.junitpry.internal.prompt.terminal.LineEditor;
import io.github.junitpry.internal.prompt.terminal.Window;
import io.github.junitpry.internal.remote.wire.Message;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An interactive client on a raw terminal. The line editor runs on the server, and the client only forwards keys and
 * output.
 */
final class TerminalClient extends InteractiveClient {
    private static final int MAX_SIZE = 1000;

    private final Keys keys = new Keys();
    private final LineEditor editor;

    TerminalClient(Endpoint.Peer peer, ServerConfig config, Message open) throws IOException {
        super(peer, config);
        keys.onInterrupt(() -> interrupt.run());
        editor = new LineEditor(windowIn(open), keys, new BufferedOutputStream(new OutputStream() {
            @Override
            public void write(int one) {
                write(new byte[] {(byte) one}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                outbox.add(new Message(Message.Kind.OUTPUT, Arrays.copyOfRange(bytes, offset, offset + length)));
            }
        }));
    }

    private static Window windowIn(Message message) throws IOException {
        return new Window(
                message.field("type"),
                Math.max(10, Math.min(MAX_SIZE, message.number("columns"))),
                Math.max(2, Math.min(MAX_SIZE, message.number("rows"))),
                message.field("colour").equals("yes"));
    }

    @Override
    void handle(Message message) throws IOException {
        switch (message.kind()) {
            case KEYS -> keys.add(message.payload(), message.payload().length);
            case RESIZE -> editor.resize(windowIn(message));
            case EDIT -> editorEnded(message.number("status"));
            default -> throw new ProtocolException("a terminal does not send " + message.kind());
        }
    }

    @Override
    synchronized void wake() {
        keys.end();
        super.wake();
    }

    /** JLine gives up a half-typed line when its input ends. That line was never entered. */
    @Override
    public @Nullable String read(Prompt prompt) {
        String line = editor.read(prompt);
        return isGone() ? null : line;
    }

    @Override
    public void print(Text text, Theme theme) {
        editor.print(text, theme);
    }

    @Override
    public void page(Text text, Theme theme) {
        if (config.text(SettingKey.REMOTE_PAGER).equals("true")) {
            editor.page(text, theme);
        } else {
            print(text, theme);
        }
    }

    @Override
    public int columns() {
        return editor.columns();
    }
}
