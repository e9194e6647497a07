package io.github.junitpry.internal.remote;

import io.github.junitpry.internal.settings.Jdk;
import io.github.junitpry.internal.settings.UserFolders;
import io.github.junitpry.internal.source.ClassPath;
import io.github.junitpry.internal.thread.Background;
import io.github.junitpry.internal.wire.Link;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Listens on this process's Unix-domain socket, in a folder that only this user can enter. */
final class LocalServer {
    private LocalServer() {}

    /** Returns a command that attaches to it, and that needs nothing installed. */
    static String start(Gate gate) throws IOException {
        long pid = ProcessHandle.current().pid();
        Path file = UserFolders.runtime().resolve(pid + ".sock");
        Files.deleteIfExists(file);
        ServerSocketChannel listener =
                ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(file));
        file.toFile().deleteOnExit();
        Background.start("attach", () -> {
            try {
                while (true) {
                    gate.accept(new Link(listener.accept()), null);
                }
            } catch (IOException closed) {
                // Stops then wait out their time, and go on.
            }
        });
        String folder = System.getenv("PRY_RUNTIME_DIR");
        return (folder == null ? "" : "PRY_RUNTIME_DIR=" + quoted(folder) + " ")
                + quoted(Jdk.tool("java"))
                + " -cp " + quoted(String.valueOf(ClassPath.locationOf(LocalServer.class)))
                + " io.github.junitpry.internal.cli.Main attach " + pid;
    }

    private static String quoted(String word) {
        return word.matches("[\\w./:@+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
