package io.github.junitpry.internal.cli.attach;

import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.style.Theme;
import io.github.junitpry.internal.base.text.ControlCharacters;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.prompt.terminal.LineTerminal;
import io.github.junitpry.internal.remote.wire.Connection;
import io.github.junitpry.internal.remote.wire.Dialer;
import io.github.junitpry.internal.remote.wire.Message;
import java.io.IOException;

/** Carries whole lines and plain text between this terminal and a prompt. */
final class LinePipe {
    private final Dialer.Admitted server;
    private final Connection connection;
    private final LineTerminal terminal = new LineTerminal();
    private volatile boolean detaching;

    LinePipe(Dialer.Admitted server) {
        this.server = server;
        this.connection = server.connection();
    }

    int run() throws IOException, InterruptedException {
        connection.send(Message.of(Message.Kind.OPEN, "mode", "lines"));
        terminal.onInterrupt(() -> send(Message.of(Message.Kind.INTERRUPT)));
        terminal.take();
        try {
            Message message = server.receive();
            for (; message.kind() != Message.Kind.BYE; message = server.receive()) {
                handle(message);
            }
            show(message.field("reason").isEmpty() ? "" : message.field("reason") + "\n");
        } catch (IOException lost) {
            if (!detaching) {
                throw lost;
            }
            show("Detached.\n");
        }
        return 0;
    }

    private void handle(Message message) throws IOException, InterruptedException {
        if (message.kind() == Message.Kind.NOTICE) {
            show(message.field("text"));
        } else if (message.kind() == Message.Kind.INPUT) {
            String prompt = message.field("prompt");
            // This thread goes on to show what other threads print, and to hear the heartbeat.
            Background.start("lines", () -> answer(prompt));
        } else if (message.kind() == Message.Kind.EDIT && connection.isLocal()) {
            EditRequests.answer(message, connection, terminal::edit);
        }
    }

    private void answer(String prompt) {
        String line = terminal.ask(prompt);
        if (line == null) {
            detaching = true;
            connection.close();
        } else {
            send(Message.of(Message.Kind.INPUT, "text", line));
        }
    }

    private void show(String text) {
        terminal.print(Text.of(ControlCharacters.spelledOut(text)), Theme.NONE);
    }

    private void send(Message message) {
        try {
            connection.send(message);
        } catch (IOException lost) {
            // The reading end says so.
        }
    }
}
