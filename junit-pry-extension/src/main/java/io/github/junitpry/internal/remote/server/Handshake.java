package io.github.junitpry.internal.remote.server;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.remote.wire.Connection;
import io.github.junitpry.internal.remote.wire.Identity;
import io.github.junitpry.internal.remote.wire.Message;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The server's half of the handshake, and the limit on connections. Nothing reaches the {@link Endpoint} before a login. */
final class Handshake implements Closeable {
    static final int MAX_CONNECTIONS = 64;

    private final ServerConfig config;
    private final Endpoint host;
    private final @Nullable Authenticator authenticator;
    private final @Nullable Identity identity;
    private final Set<Connection> counted = new HashSet<>();
    private final Set<Connection> open = ConcurrentHashMap.newKeySet();

    /** Only a Unix-domain socket goes without a doorman. */
    Handshake(ServerConfig config, Endpoint host, @Nullable Authenticator authenticator, @Nullable Identity identity) {
        this.config = config;
        this.host = host;
        this.authenticator = authenticator;
        this.identity = identity;
    }

    /** Returns at once. {@code from} is null on a Unix-domain socket. */
    void accept(Connection connection, @Nullable InetSocketAddress from) {
        if (!takePlace(connection)) {
            connection.refuse(
                    "this server already has " + MAX_CONNECTIONS + " connections. Try again when one has left");
            return;
        }
        open.add(connection);
        Background.start("connection", () -> {
            try {
                host.serve(new Endpoint.Peer(connection, admit(connection, from), () -> releaseSlot(connection)));
                connection.close();
            } catch (IOException e) {
                connection.fail(e);
            } catch (RuntimeException fault) {
                connection.refuse("the server cannot go on: " + fault);
            } finally {
                releaseSlot(connection);
                open.remove(connection);
            }
        });
    }

    private synchronized boolean takePlace(Connection connection) {
        return counted.size() < MAX_CONNECTIONS && counted.add(connection);
    }

    private synchronized void releaseSlot(Connection connection) {
        counted.remove(connection);
    }

    /** Returns the peer's name. */
    private String admit(Connection connection, @Nullable InetSocketAddress from) throws IOException {
        connection.expireIn(
                config.settings.duration(SettingKey.REMOTE_HANDSHAKE_TIMEOUT),
                "the handshake took longer than " + config.text(SettingKey.REMOTE_HANDSHAKE_TIMEOUT));
        connection.send(Message.of(
                Message.Kind.HELLO,
                "protocol",
                Message.PROTOCOL,
                "tls",
                identity == null ? "no" : "yes",
                "login",
                authenticator == null ? "none" : authenticator.secretKind()));
        Message hello = connection.expect(Message.Kind.HELLO);
        if (!hello.field("protocol").equals(Message.PROTOCOL)) {
            throw new ProtocolException(
                    "this server speaks protocol " + Message.PROTOCOL + ". Use the same release on both ends");
        }
        if (identity != null) {
            if (!hello.field("tls").equals("yes")) {
                throw new ProtocolException("this server takes only TLS");
            }
            connection.secure(identity.context(), null);
        }
        String name = "local";
        if (authenticator != null) {
            Message login = connection.expect(Message.Kind.LOGIN);
            authenticator.check(login.field("user"), login.field("secret"), requireNonNull(from));
            name = (login.field("user").isEmpty() ? "" : login.field("user") + "@") + from.getHostString() + ":"
                    + from.getPort();
        }
        Map<String, String> welcome = new LinkedHashMap<>(host.describe());
        welcome.put("heartbeat", String.valueOf(config.heartbeat().toMillis()));
        welcome.put("lines", "yes");
        welcome.put("data", "yes");
        connection.allowFrames(Message.MAX_BYTES);
        connection.send(Message.of(Message.Kind.WELCOME, welcome));
        expectHeartbeat(connection, config.heartbeat());
        return name;
    }

    static void expectHeartbeat(Connection connection, Duration interval) {
        connection.expireIn(interval.multipliedBy(3), "three heartbeats were missed");
    }

    @Override
    public void close() {
        open.forEach(connection -> Background.start("closing", () -> connection.refuse("the server has closed")));
    }
}
