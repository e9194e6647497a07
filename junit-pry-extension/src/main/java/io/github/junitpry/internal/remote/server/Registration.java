package io.github.junitpry.internal.remote.server;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.remote.wire.Address;
import io.github.junitpry.internal.remote.wire.Connection;
import io.github.junitpry.internal.remote.wire.Dialer;
import io.github.junitpry.internal.remote.wire.Message;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps a server in a broker's table. For a relay the server calls the broker, so the broker never connects to anyone. */
final class Registration {
    private final Address broker;
    private final ServerConfig config;
    private final Handshake handshake;
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile @Nullable Connection current;
    private String lastError = "";

    Registration(Address broker, ServerConfig config, Handshake handshake) {
        this.broker = broker;
        this.config = config;
        this.handshake = handshake;
    }

    void start(Supplier<Map<String, String>> entry) {
        Background.start("registration", () -> {
            try {
                do {
                    register(entry);
                } while (!closed.await(
                        config.settings.duration(SettingKey.REMOTE_RECONNECT).toMillis(), TimeUnit.MILLISECONDS));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }

    private void register(Supplier<Map<String, String>> entry) {
        Supplier<Message> beat = () -> {
            Map<String, String> fields = new LinkedHashMap<>(entry.get());
            fields.put("heartbeat", String.valueOf(config.heartbeat().toMillis()));
            return Message.of(Message.Kind.REGISTER, fields);
        };
        try (Connection connection = Dialer.dial(broker).connection()) {
            current = connection;
            connection.send(beat.get());
            connection.pingEvery(config.heartbeat(), beat);
            while (closed.getCount() > 0) {
                Handshake.expectHeartbeat(connection, config.heartbeat());
                Message message = connection.receive();
                lastError = "";
                if (message.kind() == Message.Kind.DIAL) {
                    Background.start("relay", () -> callBack(message));
                }
            }
        } catch (IOException e) {
            String error = String.valueOf(e.getMessage());
            if (closed.getCount() > 0 && !error.equals(lastError)) {
                Audit.log("not registered with the broker " + broker + ": " + error + ". It keeps trying.");
            }
            lastError = error;
        }
    }

    private void callBack(Message request) {
        try {
            InetSocketAddress client =
                    InetSocketAddress.createUnresolved(request.field("host"), request.number("port") & 0xFFFF);
            Connection connection = Dialer.dial(broker).connection();
            connection.send(Message.of(Message.Kind.DIAL, "ticket", request.field("ticket")));
            connection.allowFrames(Message.MAX_HANDSHAKE_BYTES);
            handshake.accept(connection, client);
        } catch (IOException e) {
            Audit.log("could not take a client from the broker " + broker + ": " + e.getMessage());
        }
    }

    void close() {
        closed.countDown();
        Connection connection = current;
        if (connection != null) {
            connection.close();
        }
    }
}
