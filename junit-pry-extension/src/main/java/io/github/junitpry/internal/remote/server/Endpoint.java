package io.github.junitpry.internal.remote.server;

import io.github.junitpry.internal.remote.wire.Connection;
import java.io.IOException;
import java.util.Map;

/** Serves the connections that have passed the handshake. */
interface Endpoint {
    /** An authenticated connection. {@code releaseSlot} stops counting it against the connection limit. */
    record Peer(Connection connection, String name, Runnable releaseSlot) {}

    /** The fields of the welcome message: the server's role, and the location of any stop. */
    Map<String, String> describe();

    /** Runs on the connection's own thread, until the peer disconnects. */
    void serve(Peer peer) throws IOException;
}
