package io.github.junitpry.internal.remote.server;

import io.github.junitpry.internal.remote.wire.Connection;
import java.io.IOException;
import java.util.Map;

/** What a server does with those whom it has let in. */
interface Endpoint {
    /** Someone who has been let in. {@code releaseSlot} stops counting the connection against the limit. */
    record Peer(Connection connection, String name, Runnable releaseSlot) {}

    /** What a guest is told first: the role, and where a stop stands. */
    Map<String, String> describe();

    /** Runs on the connection's own thread, until the guest has gone. */
    void serve(Peer peer) throws IOException;
}
