package io.github.junitpry.internal.remote.wire;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The port and secrets for connecting to a JVM that has no Unix-domain socket, kept in a file that only its user can
 * read. Any user can reach the port, or take it over once the JVM has died. So the client sends {@code token}, and the
 * server {@code proof}.
 */
public record LoopbackKey(int port, String token, String proof) {
    private static final String HOST = "127.0.0.1";
    public static final String SUFFIX = ".port";

    /** Not the JVM's own choice of loopback, which may be IPv6 for one end and IPv4 for the other. */
    public static InetAddress host() throws IOException {
        return InetAddress.getAllByName(HOST)[0];
    }

    public static LoopbackKey random(int port) {
        return new LoopbackKey(port, Secrets.random(), Secrets.random());
    }

    static LoopbackKey read(Path file) throws IOException {
        Matcher parts = Pattern.compile("(\\d{1,5}) (\\w+) (\\w+)\n").matcher(Files.readString(file));
        if (!parts.matches() || Integer.parseInt(parts.group(1)) > 0xFFFF) {
            throw new IOException(file + " is damaged");
        }
        return new LoopbackKey(Integer.parseInt(parts.group(1)), parts.group(2), parts.group(3));
    }

    public void write(Path file) throws IOException {
        // Where files have modes, that of a temporary one is 600.
        Path draft = Files.createTempFile(requireNonNull(file.getParent()), "key", "");
        try {
            AclFileAttributeView access = Files.getFileAttributeView(draft, AclFileAttributeView.class);
            if (access != null) {
                access.setAcl(List.of(AclEntry.newBuilder()
                        .setType(AclEntryType.ALLOW)
                        .setPrincipal(access.getOwner())
                        .setPermissions(AclEntryPermission.values())
                        .build()));
            }
            Files.writeString(draft, port + " " + token + " " + proof + "\n");
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    @Override
    public String toString() {
        return HOST + ":" + port;
    }
}
