package io.github.junitpry.internal.remote.wire;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.text.ControlCharacters;
import io.github.junitpry.internal.base.thread.Background;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** One connection. It reads nothing ahead, so that it can turn into TLS or into a relay between any two frames. */
public final class Connection implements Closeable {
    private static final Duration LINGER = Duration.ofSeconds(1);

    private final Closeable transport;
    private final boolean local;
    private final Object writing = new Object();
    private @Nullable Socket socket;
    private InputStream in;
    private volatile OutputStream out;
    private int limit = Message.MAX_HANDSHAKE_BYTES;
    private @Nullable Future<?> deadline;
    private volatile @Nullable String refusal;
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();

    public Connection(Socket socket) throws IOException {
        this(socket, false);
    }

    /** Over a socket whose two ends show each other the secrets of a {@link LoopbackKey}. */
    public static Connection onLoopback(Socket socket) throws IOException {
        return new Connection(socket, true);
    }

    private Connection(Socket socket, boolean local) throws IOException {
        this.local = local;
        socket.setTcpNoDelay(true);
        this.transport = socket;
        this.socket = socket;
        this.in = socket.getInputStream();
        this.out = socket.getOutputStream();
    }

    /** The JDK's own streams over a channel share a lock, so that a read would block every write. */
    public Connection(SocketChannel channel) {
        this.local = true;
        this.transport = channel;
        this.in = Channels.newInputStream(new ReadableByteChannel() {
            @Override
            public int read(ByteBuffer into) throws IOException {
                return channel.read(into);
            }

            @Override
            public boolean isOpen() {
                return channel.isOpen();
            }

            @Override
            public void close() {}
        });
        this.out = Channels.newOutputStream(channel);
    }

    /** Whether both ends are the same user's, on the same machine. */
    public boolean isLocal() {
        return local;
    }

    public InetSocketAddress peer() {
        return (InetSocketAddress) requireNonNull(socket).getRemoteSocketAddress();
    }

    /** Goes on in TLS. {@code host} is null at the server's end. */
    public void secure(SSLContext context, @Nullable String host) throws IOException {
        SSLSocket secured = (SSLSocket) context.getSocketFactory().createSocket(socket, host, peer().getPort(), true);
        SSLParameters parameters = secured.getSSLParameters();
        parameters.setProtocols(new String[] {"TLSv1.3"});
        parameters.setEndpointIdentificationAlgorithm(host == null ? null : "HTTPS");
        secured.setUseClientMode(host != null);
        secured.setSSLParameters(parameters);
        secured.startHandshake();
        socket = secured;
        in = secured.getInputStream();
        out = secured.getOutputStream();
    }

    public void allowFrames(int bytes) {
        limit = bytes;
    }

    public void send(Message message) throws IOException {
        synchronized (writing) {
            out.write(message.toBytes());
            out.flush();
        }
    }

    /** A refusal, by either end, is thrown. */
    public Message receive() throws IOException {
        try {
            Message message = Message.read(in, limit);
            if (message.kind() == Message.Kind.REFUSED || refusal != null) {
                throw new RefusedException(ControlCharacters.spelledOut(message.field("reason")));
            }
            return message;
        } catch (IOException e) {
            String ours = refusal;
            throw ours == null ? e : new RefusedException(ours);
        }
    }

    public Message expect(Message.Kind kind) throws IOException {
        Message message = receive();
        if (message.kind() != kind) {
            throw new ProtocolException("expected " + kind + " and got " + message.kind());
        }
        return message;
    }

    /** Refuses the peer unless this is called again, or {@link #keep}, within the time. */
    public synchronized void expireIn(Duration time, String reason) {
        keep();
        deadline = closed.isDone() ? null : Background.after(time, () -> refuse(reason));
    }

    public synchronized void keep() {
        if (deadline != null) {
            deadline.cancel(false);
        }
    }

    /** Says why, and closes a moment later: closing with input unread would make the peer's system drop the reason. */
    public void refuse(String reason) {
        if (refusal == null) {
            refusal = reason;
            Future<?> unused = Background.after(LINGER, this::close);
            try {
                send(Message.of(Message.Kind.REFUSED, "reason", reason));
            } catch (IOException gone) {
                close();
            }
        }
    }

    /** Ends a connection that went wrong, and tells the peer if the fault was its own. */
    public void fail(IOException cause) {
        if (cause instanceof ProtocolException) {
            refuse(String.valueOf(cause.getMessage()));
        } else if (refusal == null) {
            close();
        }
    }

    /** Passes on all that arrives, unread, until either end closes. */
    public void relayTo(Connection other) {
        try {
            in.transferTo(other.out);
        } catch (IOException ended) {
            // Closed below, as after a clean end.
        }
        close();
        other.close();
    }

    /** Sends a ping at this interval for as long as the link is open. */
    public void pingEvery(Duration interval, Supplier<Message> beat) {
        Future<?> unused = Background.after(interval, () -> {
            try {
                send(beat.get());
                pingEvery(interval, beat);
            } catch (IOException ended) {
                // Whoever reads the link notices.
            }
        });
    }

    public void awaitClose() {
        closed.join();
    }

    @Override
    public void close() {
        closed.complete(true);
        keep();
        try {
            transport.close();
        } catch (IOException alreadyGone) {
            // Nothing is left to release.
        }
    }
}
