package io.github.junitpry.internal.remote;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.settings.SettingKey;
import io.github.junitpry.internal.thread.Background;
import io.github.junitpry.internal.wire.Identity;
import io.github.junitpry.internal.wire.Link;
import io.github.junitpry.internal.wire.Message;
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

/** The server's half of the handshake, and the limit on connections. Nothing reaches the {@link Host} before a login. */
final class Gate implements Closeable {
    static final int MAX_CONNECTIONS = 64;

    private final ServerConfig config;
    private final Host host;
    private final @Nullable Doorman doorman;
    private final @Nullable Identity identity;
    private final Set<Link> counted = new HashSet<>();
    private final Set<Link> open = ConcurrentHashMap.newKeySet();

    /** Only a Unix-domain socket goes without a doorman. */
    Gate(ServerConfig config, Host host, @Nullable Doorman doorman, @Nullable Identity identity) {
        this.config = config;
        this.host = host;
        this.doorman = doorman;
        this.identity = identity;
    }

    /** Returns at once. {@code from} is null on a Unix-domain socket. */
    void accept(Link link, @Nullable InetSocketAddress from) {
        if (!takePlace(link)) {
            link.refuse("this server already has " + MAX_CONNECTIONS + " connections. Try again when one has left");
            return;
        }
        open.add(link);
        Background.start("connection", () -> {
            try {
                host.serve(new Host.Guest(link, admit(link, from), () -> freePlace(link)));
                link.close();
            } catch (IOException e) {
                link.fail(e);
            } catch (RuntimeException fault) {
                link.refuse("the server cannot go on: " + fault);
            } finally {
                freePlace(link);
                open.remove(link);
            }
        });
    }

    private synchronized boolean takePlace(Link link) {
        return counted.size() < MAX_CONNECTIONS && counted.add(link);
    }

    private synchronized void freePlace(Link link) {
        counted.remove(link);
    }

    /** Returns the guest's name. */
    private String admit(Link link, @Nullable InetSocketAddress from) throws IOException {
        link.expireIn(
                config.settings.duration(SettingKey.REMOTE_HANDSHAKE_TIMEOUT),
                "the handshake took longer than " + config.text(SettingKey.REMOTE_HANDSHAKE_TIMEOUT));
        link.send(Message.of(
                Message.Kind.HELLO,
                "protocol",
                Message.PROTOCOL,
                "tls",
                identity == null ? "no" : "yes",
                "login",
                doorman == null ? "none" : doorman.secretKind()));
        Message hello = link.expect(Message.Kind.HELLO);
        if (!hello.field("protocol").equals(Message.PROTOCOL)) {
            throw new ProtocolException(
                    "this server speaks protocol " + Message.PROTOCOL + ". Use the same release on both ends");
        }
        if (identity != null) {
            if (!hello.field("tls").equals("yes")) {
                throw new ProtocolException("this server takes only TLS");
            }
            link.secure(identity.context(), null);
        }
        String name = "local";
        if (doorman != null) {
            Message login = link.expect(Message.Kind.LOGIN);
            doorman.check(login.field("user"), login.field("secret"), requireNonNull(from));
            name = (login.field("user").isEmpty() ? "" : login.field("user") + "@") + from.getHostString() + ":"
                    + from.getPort();
        }
        Map<String, String> welcome = new LinkedHashMap<>(host.describe());
        welcome.put("heartbeat", String.valueOf(config.heartbeat().toMillis()));
        welcome.put("lines", "yes");
        link.allowFrames(Message.MAX_BYTES);
        link.send(Message.of(Message.Kind.WELCOME, welcome));
        expectHeartbeat(link, config.heartbeat());
        return name;
    }

    static void expectHeartbeat(Link link, Duration interval) {
        link.expireIn(interval.multipliedBy(3), "three heartbeats were missed");
    }

    @Override
    public void close() {
        open.forEach(link -> Background.start("closing", () -> link.refuse("the server has closed")));
    }
}
