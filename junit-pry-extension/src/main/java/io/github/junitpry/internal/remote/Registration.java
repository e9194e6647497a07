package io.github.junitpry.internal.remote;

import io.github.junitpry.internal.settings.SettingKey;
import io.github.junitpry.internal.thread.Background;
import io.github.junitpry.internal.wire.Address;
import io.github.junitpry.internal.wire.Dialer;
import io.github.junitpry.internal.wire.Link;
import io.github.junitpry.internal.wire.Message;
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
    private final Gate gate;
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile @Nullable Link current;
    private String lastTrouble = "";

    Registration(Address broker, ServerConfig config, Gate gate) {
        this.broker = broker;
        this.config = config;
        this.gate = gate;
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
        try (Link link = Dialer.dial(broker).link()) {
            current = link;
            link.send(beat.get());
            link.beatEvery(config.heartbeat(), beat);
            while (closed.getCount() > 0) {
                Gate.expectHeartbeat(link, config.heartbeat());
                Message message = link.receive();
                lastTrouble = "";
                if (message.kind() == Message.Kind.DIAL) {
                    Background.start("relay", () -> callBack(message));
                }
            }
        } catch (IOException e) {
            String trouble = String.valueOf(e.getMessage());
            if (closed.getCount() > 0 && !trouble.equals(lastTrouble)) {
                Audit.log("not registered with the broker " + broker + ": " + trouble + ". It keeps trying.");
            }
            lastTrouble = trouble;
        }
    }

    private void callBack(Message request) {
        try {
            InetSocketAddress client =
                    InetSocketAddress.createUnresolved(request.field("host"), request.number("port") & 0xFFFF);
            Link link = Dialer.dial(broker).link();
            link.send(Message.of(Message.Kind.DIAL, "ticket", request.field("ticket")));
            link.allowFrames(Message.MAX_HANDSHAKE_BYTES);
            gate.accept(link, client);
        } catch (IOException e) {
            Audit.log("could not take a client from the broker " + broker + ": " + e.getMessage());
        }
    }

    void close() {
        closed.countDown();
        Link link = current;
        if (link != null) {
            link.close();
        }
    }
}
