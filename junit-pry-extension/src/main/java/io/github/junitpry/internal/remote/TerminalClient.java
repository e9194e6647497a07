package io.github.junitpry.internal.remote;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.console.Editor;
import io.github.junitpry.internal.console.Keys;
import io.github.junitpry.internal.console.LineEditor;
import io.github.junitpry.internal.console.Prompt;
import io.github.junitpry.internal.console.Window;
import io.github.junitpry.internal.settings.SettingKey;
import io.github.junitpry.internal.text.Text;
import io.github.junitpry.internal.text.Theme;
import io.github.junitpry.internal.thread.Signal;
import io.github.junitpry.internal.wire.Message;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A person at a terminal. The line editor runs here, and the client only carries keys and output. */
final class TerminalClient extends Client {
    private static final int MAX_SIZE = 1000;

    private final Keys keys = new Keys();
    private final LineEditor editor;
    private @Nullable Integer editorStatus;

    TerminalClient(Host.Guest guest, ServerConfig config, Message open) throws IOException {
        super(guest, config);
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
    public boolean keepsHistory() {
        return guest.link().isLocal();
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

    /** A local client has the same files, and runs its own editor. */
    @Override
    public synchronized @Nullable Integer edit(Editor.Request request) {
        if (!guest.link().isLocal()) {
            return super.edit(request);
        }
        editorStatus = null;
        outbox.add(Message.of(
                Message.Kind.EDIT,
                "files",
                request.files().stream().map(Path::toString).collect(joining("\0")),
                "line",
                String.valueOf(request.line())));
        changes.await(() -> editorStatus != null || isGone(), Signal.FOR_EVER);
        return requireNonNullElse(editorStatus, 1);
    }

    private synchronized void editorEnded(int status) {
        editorStatus = status;
        notifyAll();
    }
}
