package io.github.junitpry.internal.remote.wire;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The client's half of the handshake. */
public final class Dialer {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final int CONNECT_MILLIS = 5000;

    /** A link whose server has let us in, and what that server says of itself. */
    public record Admitted(Connection connection, Message welcome) {
        public Duration heartbeat() throws IOException {
            return Duration.ofMillis(Math.max(50, welcome.number("heartbeat")));
        }

        /** The server answers each ping, so one that stays silent is gone. */
        public Message receive() throws IOException {
            connection.expireIn(heartbeat().multipliedBy(3), "the server does not answer");
            return connection.receive();
        }

        public boolean isBroker() throws IOException {
            return welcome.field("role").equals("broker");
        }
    }

    private Dialer() {}

    public static Admitted dial(Address address) throws IOException {
        Socket socket = new Socket();
        try {
            socket.connect(new InetSocketAddress(address.host(), Math.max(0, address.port())), CONNECT_MILLIS);
        } catch (IOException e) {
            socket.close();
            ConnectException unreachable =
                    new ConnectException("cannot connect to " + address + " (" + e.getMessage() + ")");
            unreachable.initCause(e);
            throw unreachable;
        }
        return enter(new Connection(socket), address);
    }

    /** {@code file} is a Unix-domain socket, or holds a {@link LoopbackKey}. */
    public static Admitted dial(Path file) throws IOException {
        LoopbackKey key = file.toString().endsWith(LoopbackKey.SUFFIX) ? LoopbackKey.read(file) : null;
        Connection connection = key == null
                ? new Connection(SocketChannel.open(UnixDomainSocketAddress.of(file)))
                : Connection.onLoopback(new Socket(LoopbackKey.host(), key.port()));
        try {
            connection.expireIn(Duration.ofMillis(CONNECT_MILLIS), "the test's JVM does not answer");
            hello(connection);
            connection.send(Message.of(Message.Kind.HELLO, "protocol", Message.PROTOCOL));
            if (key == null) {
                return welcomed(connection);
            }
            connection.send(Message.of(Message.Kind.LOGIN, "secret", key.token()));
            Admitted server = welcomed(connection);
            if (!Secrets.match(server.welcome().field("proof"), key.proof())) {
                throw new RefusedException("another program has taken its port. Remove " + file);
            }
            return server;
        } catch (IOException e) {
            connection.close();
            throw e;
        }
    }

    /** Logs in over a link on which a server is about to speak. */
    public static Admitted enter(Connection connection, Address address) throws IOException {
        try {
            connection.expireIn(PATIENCE, "the server does not answer");
            Message hello = hello(connection);
            boolean tls = hello.field("tls").equals("yes");
            if (!tls
                    && (address.tls()
                            || !address.fingerprint().isEmpty()
                            || !connection.peer().getAddress().isLoopbackAddress())) {
                throw new RefusedException(address + " does not offer TLS, so nothing was sent to it");
            }
            connection.send(Message.of(Message.Kind.HELLO, "protocol", Message.PROTOCOL, "tls", tls ? "yes" : "no"));
            ServerTrust trust = new ServerTrust(address.fingerprint());
            if (tls) {
                connection.secure(trust.context(), address.host());
            }
            boolean needsUser =
                    hello.field("login").equals("password") && address.user().isEmpty();
            if (!trust.unconfirmed().isEmpty() || needsUser || address.secret().isEmpty()) {
                throw new IncompleteAddressException(trust.unconfirmed(), needsUser, hello.field("login"));
            }
            connection.send(Message.of(Message.Kind.LOGIN, "user", address.user(), "secret", address.secret()));
            return welcomed(connection);
        } catch (IOException e) {
            connection.close();
            throw e;
        }
    }

    private static Message hello(Connection connection) throws IOException {
        Message hello = connection.expect(Message.Kind.HELLO);
        if (!List.of(hello.field("protocol").split(",", -1)).contains(Message.PROTOCOL)) {
            throw new RefusedException("the server speaks protocol " + hello.field("protocol")
                    + ", and this pry speaks " + Message.PROTOCOL + ". Use the same release on both ends");
        }
        return hello;
    }

    private static Admitted welcomed(Connection connection) throws IOException {
        connection.allowFrames(Message.MAX_BYTES);
        Message welcome = connection.expect(Message.Kind.WELCOME);
        connection.keep();
        return new Admitted(connection, welcome);
    }

    /** Whether a file is a JVM's socket or its {@link LoopbackKey}. Both are named after the JVM's process id. */
    public static boolean isSocketFile(String fileName) {
        return fileName.matches("\\d{1,18}\\.(sock|port)");
    }
}
