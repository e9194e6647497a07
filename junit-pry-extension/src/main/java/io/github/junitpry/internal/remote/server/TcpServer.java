package io.github.junitpry.internal.remote.server;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.PryServer;
import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.remote.wire.Address;
import io.github.junitpry.internal.remote.wire.Connection;
import io.github.junitpry.internal.remote.wire.Identity;
import io.github.junitpry.internal.remote.wire.Secrets;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Listens on TCP for one {@link Endpoint}, and keeps it registered with a broker. */
final class TcpServer implements PryServer {
    private static final int FIRST_PORT = 6463;
    private static final int BACKLOG = 256;

    private final ServerConfig config;
    private final ServerSocket listener;
    private final Address address;
    private final String token;
    private final boolean tokenIsGenerated;
    private final @Nullable Identity identity;
    private final Handshake handshake;
    private final @Nullable Registration registration;

    /** Options that cannot work are a {@link UserException}. */
    TcpServer(ServerConfig config, Endpoint host) throws IOException {
        this.config = config;
        Address wanted = Address.parse(
                config.text(SettingKey.REMOTE).isEmpty() ? "pry://127.0.0.1" : config.text(SettingKey.REMOTE),
                Address.AUTO);
        Address broker = config.text(SettingKey.REMOTE_BROKER).isEmpty()
                ? null
                : Address.parse(config.text(SettingKey.REMOTE_BROKER), Address.BROKER_PORT);
        Address advertised = config.text(SettingKey.REMOTE_URL).isEmpty()
                ? null
                : Address.parse(config.text(SettingKey.REMOTE_URL), Address.AUTO);
        String given =
                wanted.orElse("", config.text(SettingKey.REMOTE_TOKEN), "").secret();
        boolean hasUsers = config.authenticator != null || !config.users.isEmpty();
        tokenIsGenerated = !hasUsers && given.isEmpty();
        token = hasUsers ? "" : tokenIsGenerated ? Secrets.random() : given;
        identity = identity(wanted.tls() || broker != null);
        InetAddress local = InetAddress.getByName(wanted.host());
        if (identity == null && !local.isLoopbackAddress()) {
            throw new UserException(wanted + " is not on loopback, so it needs TLS. Use prys://, or give a key store.");
        }
        listener = bind(local, wanted);
        int port =
                advertised == null || advertised.port() == Address.AUTO ? listener.getLocalPort() : advertised.port();
        address = new Address(
                identity != null, "", "", requireNonNullElse(advertised, wanted).host(), port, "", "");
        handshake = new Handshake(config, host, new Authenticator(config, token), identity);
        registration = broker == null ? null : new Registration(broker, config, handshake);
    }

    private @Nullable Identity identity(boolean implied) throws IOException {
        if (!config.text(SettingKey.REMOTE_KEY_STORE).isEmpty()) {
            return Identity.load(
                    Path.of(config.text(SettingKey.REMOTE_KEY_STORE)),
                    config.text(SettingKey.REMOTE_KEY_STORE_PASSWORD));
        }
        return implied || config.text(SettingKey.REMOTE_TLS).equals("true") ? Identity.generated() : null;
    }

    private static ServerSocket bind(InetAddress local, Address wanted) throws IOException {
        for (int port = wanted.port() == Address.AUTO ? FIRST_PORT : wanted.port(); ; port++) {
            try {
                return new ServerSocket(port, BACKLOG, local);
            } catch (BindException e) {
                if (wanted.port() != Address.AUTO || port == FIRST_PORT + 5000) {
                    throw new IOException(
                            "cannot listen on " + wanted + " (" + e.getMessage() + "). The port auto takes a free one",
                            e);
                }
            }
        }
    }

    TcpServer start() {
        Background.start("server " + address.port(), this::acceptAll);
        if (registration != null) {
            registration.start(this::entry);
        }
        return this;
    }

    private void acceptAll() {
        while (!listener.isClosed()) {
            try {
                Connection connection = new Connection(listener.accept());
                handshake.accept(connection, connection.peer());
            } catch (IOException closedOrOutOfFiles) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            }
        }
    }

    /** The row of the broker's table. It holds no secret. */
    private Map<String, String> entry() {
        Map<String, String> entry = new LinkedHashMap<>(Map.of(
                "name",
                nameIn(config),
                "url",
                address.toString(),
                "fingerprint",
                requireNonNullElse(fingerprint(), "")));
        config.details.forEach((key, value) -> entry.put("detail." + key, value));
        config.metrics.values().forEach((key, value) -> entry.put("metric." + key, value.toString()));
        return entry;
    }

    static String nameIn(ServerConfig config) {
        String name = config.text(SettingKey.REMOTE_NAME);
        return name.isEmpty()
                ? Path.of("").toAbsolutePath().getFileName() + "-"
                        + ProcessHandle.current().pid()
                : name;
    }

    /** What to type to get in. A token is part of it only if it was generated, and the user has no other way to learn it. */
    String attachCommand() {
        return "pry attach '" + address.withAccess(tokenIsGenerated ? token : "", requireNonNullElse(fingerprint(), ""))
                + "'";
    }

    @Override
    public URI url() {
        return URI.create(address.toString());
    }

    @Override
    public @Nullable String token() {
        return token.isEmpty() ? null : token;
    }

    @Override
    public @Nullable String fingerprint() {
        return identity == null ? null : identity.fingerprint();
    }

    @Override
    public void close() {
        try {
            listener.close();
        } catch (IOException alreadyClosed) {
            // Nothing is left to release.
        }
        if (registration != null) {
            registration.close();
        }
        handshake.close();
    }

    @Override
    public String toString() {
        return "PryServer(" + address + ")";
    }
}
