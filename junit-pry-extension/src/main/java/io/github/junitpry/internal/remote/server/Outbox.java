package io.github.junitpry.internal.remote.server;

import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.base.thread.Signal;
import io.github.junitpry.internal.remote.wire.Connection;
import io.github.junitpry.internal.remote.wire.Message;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A queue of messages that a separate thread sends. An interrupt of the test's thread would close a channel, and a
 * client that stops reading must not block that thread for long.
 */
final class Outbox {
    private static final int MAX_QUEUED_BYTES = 256 << 10;
    private static final Duration STALL = Duration.ofSeconds(5);

    private final Connection connection;
    private final Deque<Message> queue = new ArrayDeque<>();
    private final Signal changes = new Signal(this);
    private int queuedBytes;
    private boolean closed;

    Outbox(Connection connection) {
        this.connection = connection;
    }

    void start() {
        Background.start("outbox", this::sendAll);
    }

    synchronized void add(Message message) {
        if (!changes.await(() -> closed || queuedBytes < MAX_QUEUED_BYTES, STALL)) {
            close();
            connection.close();
        }
        if (!closed) {
            queue.add(message);
            queuedBytes += message.payload().length + 1;
            notifyAll();
        }
    }

    /** Waits a little for what is queued to go out. */
    synchronized void flush() {
        changes.await(() -> closed || queuedBytes == 0, STALL);
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }

    private synchronized @Nullable Message next(int sentBytes) {
        queuedBytes -= sentBytes;
        notifyAll();
        changes.await(() -> closed || !queue.isEmpty(), Signal.FOR_EVER);
        return closed ? null : queue.remove();
    }

    private void sendAll() {
        try {
            for (Message message = next(0); message != null; message = next(message.payload().length + 1)) {
                connection.send(message);
            }
        } catch (IOException gone) {
            close();
            connection.close();
        }
    }
}
