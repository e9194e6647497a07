package io.github.junitpry.internal.cli.attach;

import io.github.junitpry.internal.base.text.ControlCharacters;
import io.github.junitpry.internal.prompt.console.Editor;
import io.github.junitpry.internal.prompt.terminal.Tty;
import io.github.junitpry.internal.prompt.terminal.Window;
import io.github.junitpry.internal.remote.wire.Connection;
import io.github.junitpry.internal.remote.wire.Dialer;
import io.github.junitpry.internal.remote.wire.Message;
import java.io.IOException;
import java.util.Arrays;

/** Carries keys, window sizes and output between this terminal and a prompt. */
final class TerminalPipe implements Tty.Listener {
    private static final byte CTRL_BACKSLASH = 0x1C;

    private final Dialer.Admitted server;
    private final Connection connection;
    private volatile boolean detaching;

    TerminalPipe(Dialer.Admitted server) {
        this.server = server;
        this.connection = server.connection();
    }

    int run() throws IOException, InterruptedException {
        Tty tty = Tty.open();
        connection.send(describing(Message.Kind.OPEN, tty.window()));
        tty.makeRaw(this);
        String closingMessage;
        try {
            Message message = server.receive();
            for (; message.kind() != Message.Kind.BYE; message = server.receive()) {
                if (message.kind() == Message.Kind.OUTPUT) {
                    tty.out().write(message.payload());
                } else if (message.kind() == Message.Kind.EDIT && connection.isLocal()) {
                    EditRequests.answer(message, connection, request -> tty.run(Editor.command(request), this));
                }
            }
            closingMessage = message.field("reason");
        } catch (IOException lost) {
            if (!detaching) {
                throw lost;
            }
            closingMessage = "\nDetached.";
        } finally {
            tty.restore();
        }
        Table.OUT.print(ControlCharacters.spelledOut(closingMessage.isEmpty() ? "" : closingMessage + "\n"));
        return 0;
    }

    private static Message describing(Message.Kind kind, Window window) {
        return Message.of(
                kind,
                "mode",
                "terminal",
                "type",
                window.type(),
                "columns",
                String.valueOf(window.columns()),
                "rows",
                String.valueOf(window.rows()),
                "colour",
                window.colour() ? "yes" : "no");
    }

    @Override
    public void keys(byte[] bytes, int length) {
        if (bytes[length - 1] == CTRL_BACKSLASH) {
            hungUp();
        } else {
            send(new Message(Message.Kind.KEYS, Arrays.copyOf(bytes, length)));
        }
    }

    @Override
    public void resized(Window window) {
        send(describing(Message.Kind.RESIZE, window));
    }

    @Override
    public void hungUp() {
        detaching = true;
        connection.close();
    }

    private void send(Message message) {
        try {
            connection.send(message);
        } catch (IOException lost) {
            // The reading end says so.
        }
    }
}
