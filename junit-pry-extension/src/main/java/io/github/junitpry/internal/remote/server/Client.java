package io.github.junitpry.internal.remote.server;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.base.thread.Signal;
import io.github.junitpry.internal.prompt.console.Console;
import io.github.junitpry.internal.prompt.console.Editor;
import io.github.junitpry.internal.remote.wire.Message;
import java.io.IOException;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The server's end of one client's prompt. */
abstract class Client implements Console {
    final Endpoint.Peer peer;
    final ServerConfig config;
    final Outbox outbox;
    final Signal changes = new Signal(this);
    volatile Runnable interrupt = () -> {};
    /** Gives the reason why an input cannot be taken now; null if it can. */
    volatile Function<String, @Nullable String> refusalReason = input -> null;

    /** Where the test stands, for an answer that the prompt does not give. */
    volatile Supplier<Map<String, String>> standing = Map::of;

    private volatile boolean gone;

    Client(Endpoint.Peer peer, ServerConfig config) {
        this.peer = peer;
        this.config = config;
        this.outbox = new Outbox(peer.connection());
    }

    /** Reads which kind of prompt the peer wants. */
    static Client open(Endpoint.Peer peer, ServerConfig config) throws IOException {
        Message open = peer.connection().expect(Message.Kind.OPEN);
        return switch (open.field("mode")) {
            case "terminal" -> new TerminalClient(peer, config, open);
            case "lines" -> new LineClient(peer, config);
            case "data" -> new DataClient(peer, config, open);
            default -> new ScriptedClient(peer, config);
        };
    }

    /** Takes the client's messages until it goes. */
    final void listen() throws IOException {
        outbox.start();
        try {
            for (Message message = next(); message.kind() != Message.Kind.BYE; message = next()) {
                if (message.kind() == Message.Kind.PING) {
                    outbox.add(message);
                } else {
                    handle(message);
                }
            }
        } finally {
            gone = true;
            outbox.close();
            wake();
            left();
        }
    }

    /** Called once, when the client has gone. */
    void left() {}

    private Message next() throws IOException {
        Handshake.expectHeartbeat(peer.connection(), config.heartbeat());
        return peer.connection().receive();
    }

    abstract void handle(Message message) throws IOException;

    /** Ends any wait for the client. */
    synchronized void wake() {
        notifyAll();
    }

    final boolean isGone() {
        return gone;
    }

    /** Sends the client away. */
    void end(String reason) {
        outbox.add(Message.of(Message.Kind.BYE, "reason", reason));
        outbox.flush();
    }

    /** What a remote client learns as it connects. */
    final Text banner() {
        Text text = Text.of(Style.HEADING, "Connected to " + TcpServer.nameIn(config))
                .newline();
        config.details.forEach(
                (key, value) -> text.add("  " + key + ": " + value).newline());
        config.metrics
                .values()
                .forEach((key, value) -> text.add("  " + key + " = " + value).newline());
        return text;
    }

    @Override
    public final boolean isKeyboard() {
        return true;
    }

    @Override
    public void onInterrupt(Runnable action) {
        interrupt = action;
    }

    @Override
    public final void beforeShell(String command) {
        if (!peer.connection().isLocal()) {
            boolean allowed = config.text(SettingKey.REMOTE_SHELL).equals("true");
            Audit.log(peer.name() + (allowed ? " ran" : " was refused") + " the shell command: " + command);
            if (!allowed) {
                throw new UserException("shell commands are switched off on this server.");
            }
        }
    }

    @Override
    public @Nullable Integer edit(Editor.Request request) {
        throw new UserException("there is no editor on this connection. Edit "
                + request.files().get(0) + " yourself, and type reload.");
    }
}
