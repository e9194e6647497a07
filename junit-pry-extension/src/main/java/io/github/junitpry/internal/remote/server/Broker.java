package io.github.junitpry.internal.remote.server;

import io.github.junitpry.PryServer;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.remote.wire.Connection;
import io.github.junitpry.internal.remote.wire.Message;
import io.github.junitpry.internal.remote.wire.Secrets;
import java.io.IOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** A registry of servers, which also relays connections to them. */
public final class Broker implements Endpoint {
    private static final int MAX_SERVERS = 1024;
    private static final int MAX_ENTRY_BYTES = 64 << 10;
    private static final Duration CALL_BACK = Duration.ofSeconds(10);

    private record Entry(Connection connection, Map<String, String> fields) {}

    private final Map<Integer, Entry> servers = new ConcurrentSkipListMap<>();
    private final Map<String, CompletableFuture<Connection>> tickets = new ConcurrentHashMap<>();

    private final AtomicInteger ids = new AtomicInteger();

    private Broker() {}

    public static PryServer start(ServerConfig config) throws IOException {
        return new TcpServer(config, new Broker()).start();
    }

    @Override
    public Map<String, String> describe() {
        return Map.of("role", "broker");
    }

    @Override
    public void serve(Peer peer) throws IOException {
        Connection connection = peer.connection();
        connection.allowFrames(MAX_ENTRY_BYTES);
        Message request = connection.receive();
        switch (request.kind()) {
            case REGISTER -> keepRegistered(peer, request);
            case LIST -> list(connection);
            case RELAY -> relay(connection, request.number("id"));
            case DIAL -> answerRelay(peer, request.field("ticket"));
            default -> throw new ProtocolException("this is a broker, which has no prompt of its own");
        }
    }

    private void keepRegistered(Peer peer, Message first) throws IOException {
        if (servers.size() >= MAX_SERVERS) {
            throw new ProtocolException("this broker already has " + MAX_SERVERS + " servers");
        }
        peer.releaseSlot().run();
        int id = ids.incrementAndGet();
        try {
            for (Message heartbeat = first; ; heartbeat = peer.connection().expect(Message.Kind.REGISTER)) {
                Map<String, String> fields = new LinkedHashMap<>(heartbeat.fields());
                fields.put("id", String.valueOf(id));
                servers.put(id, new Entry(peer.connection(), fields));
                Handshake.expectHeartbeat(
                        peer.connection(), Duration.ofMillis(Math.max(50, heartbeat.number("heartbeat"))));
                peer.connection().send(Message.of(Message.Kind.PING));
            }
        } finally {
            servers.remove(id);
        }
    }

    private void list(Connection connection) throws IOException {
        for (Entry entry : servers.values()) {
            connection.send(Message.of(Message.Kind.SERVER, entry.fields()));
        }
        connection.send(Message.of(Message.Kind.BYE));
    }

    private void relay(Connection client, int id) throws IOException {
        Entry entry = servers.get(id);
        if (entry == null) {
            throw new ProtocolException("no such server is registered with this broker");
        }
        String ticket = Secrets.random();
        CompletableFuture<Connection> server =
                new CompletableFuture<Connection>().orTimeout(CALL_BACK.toMillis(), TimeUnit.MILLISECONDS);

        tickets.put(ticket, server);
        try {
            entry.connection()
                    .send(Message.of(
                            Message.Kind.DIAL,
                            "ticket",
                            ticket,
                            "host",
                            client.peer().getHostString(),
                            "port",
                            String.valueOf(client.peer().getPort())));
            Connection far = server.join();
            client.keep();
            far.keep();
            Background.start("relay", () -> far.relayTo(client));
            client.relayTo(far);
        } catch (CompletionException late) {
            throw new ProtocolException("the server did not answer the broker");
        } finally {
            tickets.remove(ticket);
        }
    }

    private void answerRelay(Peer peer, String ticket) throws IOException {
        CompletableFuture<Connection> waiting = tickets.remove(ticket);
        if (waiting == null || !waiting.complete(peer.connection())) {
            throw new ProtocolException("no client is waiting under this ticket");
        }
        peer.releaseSlot().run();
        peer.connection().awaitClose();
    }
}
