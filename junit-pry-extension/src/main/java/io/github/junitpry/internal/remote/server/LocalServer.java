package io.github.junitpry.internal.remote.server;

import io.github.junitpry.internal.base.settings.Jdk;
import io.github.junitpry.internal.base.settings.UserFolders;
import io.github.junitpry.internal.base.text.ShellQuoting;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.project.source.ClassPath;
import io.github.junitpry.internal.prompt.console.CmdExe;
import io.github.junitpry.internal.remote.wire.Connection;
import io.github.junitpry.internal.remote.wire.LoopbackKey;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Listens for this user's clients: on a Unix-domain socket or, where there can be none, on loopback with a token. */
final class LocalServer {
    private interface Acceptor {
        void acceptOne() throws IOException;
    }

    /** Adds the secret that proves to a client that it has reached the JVM that wrote the key. */
    private record EndpointWithProof(Endpoint host, String proof) implements Endpoint {
        @Override
        public Map<String, String> describe() {
            Map<String, String> facts = new LinkedHashMap<>(host.describe());
            facts.put("proof", proof);
            return facts;
        }

        @Override
        public void serve(Peer peer) throws IOException {
            host.serve(peer);
        }
    }

    private LocalServer() {}

    /** Returns a command that attaches to it, and that needs nothing installed. */
    static String start(ServerConfig config, Endpoint host) throws IOException {
        long pid = ProcessHandle.current().pid();
        Path socketFile = UserFolders.runtime().resolve(pid + ".sock");
        Path keyFile = socketFile.resolveSibling(pid + LoopbackKey.SUFFIX);
        for (Path file : List.of(socketFile, keyFile)) {
            Files.deleteIfExists(file);
            file.toFile().deleteOnExit();
        }
        try {
            listenOnSocket(socketFile, new Handshake(config, host, null, null));
        } catch (IOException | UnsupportedOperationException noSockets) {
            listenOnLoopback(keyFile, config, host);
        }
        return commandFor(pid);
    }

    private static void listenOnSocket(Path file, Handshake handshake) throws IOException {
        ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            listener.bind(UnixDomainSocketAddress.of(file));
        } catch (IOException e) {
            listener.close();
            throw e;
        }
        repeat(() -> handshake.accept(new Connection(listener.accept()), null));
    }

    private static void listenOnLoopback(Path file, ServerConfig config, Endpoint host) throws IOException {
        ServerSocket listener = new ServerSocket(0, 0, LoopbackKey.host());
        LoopbackKey key = LoopbackKey.random(listener.getLocalPort());
        try {
            key.write(file);
        } catch (IOException e) {
            listener.close();
            throw e;
        }
        Handshake handshake = new Handshake(
                config, new EndpointWithProof(host, key.proof()), new Authenticator(config, key.token()), null);
        repeat(() -> {
            Connection connection = Connection.onLoopback(listener.accept());
            handshake.accept(connection, connection.peer());
        });
    }

    private static void repeat(Acceptor acceptor) {
        Background.start("attach", () -> {
            try {
                while (true) {
                    acceptor.acceptOne();
                }
            } catch (IOException closed) {
                // Stops then wait out their time, and go on.
            }
        });
    }

    private static String commandFor(long pid) {
        String folder = System.getenv("PRY_RUNTIME_DIR");
        String setting = folder == null
                ? ""
                : CmdExe.IS_THE_SHELL
                        ? "set \"PRY_RUNTIME_DIR=" + folder + "\" && "
                        : "PRY_RUNTIME_DIR=" + quoted(folder) + " ";
        return setting + quoted(Jdk.tool("java")) + " -cp "
                + quoted(String.valueOf(ClassPath.locationOf(LocalServer.class)))
                + " io.github.junitpry.internal.cli.Main attach " + pid;
    }

    private static String quoted(String word) {
        if (CmdExe.IS_THE_SHELL) {
            return word.matches("[\\w.\\\\:-]+") ? word : '"' + word + '"';
        }
        return word.matches("[\\w./:@+-]+") ? word : ShellQuoting.quoted(word);
    }
}
