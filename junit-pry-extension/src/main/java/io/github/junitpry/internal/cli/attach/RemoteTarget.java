package io.github.junitpry.internal.cli.attach;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.remote.wire.Address;
import io.github.junitpry.internal.remote.wire.Connection;
import io.github.junitpry.internal.remote.wire.Dialer;
import io.github.junitpry.internal.remote.wire.IncompleteAddressException;
import io.github.junitpry.internal.remote.wire.Message;
import java.io.IOException;
import java.net.ConnectException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Connects to a server over TCP, directly or through a broker. */
final class RemoteTarget {
    private interface Route {
        Dialer.Admitted enter(Address address) throws IOException;
    }

    /** A way in, and the address that proved to be complete. */
    private record Connected(Dialer.Admitted server, Address address) {}

    @Option(
            names = "--fingerprint",
            paramLabel = "HEX",
            description = "The fingerprint that the server printed. With a broker, that of the server behind it.")
    private String fingerprint = "";

    @Option(
            names = "--server",
            paramLabel = "NAME",
            description = "With a broker: a server's name or id. PRY_SERVER_TOKEN can hold its secret.")
    private String server = "";

    @Option(
            names = "--relay",
            description = "With a broker: go through it, even if the server can be reached directly.")
    private boolean relay;

    @Mixin
    private ServerTable table = new ServerTable();

    /** Null if the user only wanted the list. */
    Dialer.@Nullable Admitted connect(String url, boolean list, boolean json) throws IOException {
        Address given = Address.parse(url, Address.BROKER_PORT);
        String wanted = server.isEmpty() ? given.server() : server;
        Connected first = enter(
                given.orElse("", secretIn("PRY_TOKEN"), wanted.isEmpty() ? fingerprint : ""),
                Dialer::dial,
                "PRY_TOKEN");
        if (!first.server().isBroker()) {
            if (list) {
                throw new UserException(given + " is a server, not a broker, so it has no list.");
            }
            return first.server();
        }
        table.read(first.server().connection());
        if (list) {
            table.print(json);
            return null;
        }
        Map<String, String> row = table.choose(wanted);
        String pinned = wanted.isEmpty() || fingerprint.isEmpty() ? row.getOrDefault("fingerprint", "") : fingerprint;
        Address behind = Address.parse(row.getOrDefault("url", "").replaceFirst("^pry:", "prys:"), 0)
                .orElse(given.user(), secretIn("PRY_SERVER_TOKEN"), pinned);
        Route relayed = address -> {
            Connection connection = Dialer.dial(first.address()).connection();
            connection.send(Message.of(Message.Kind.RELAY, "id", row.getOrDefault("id", "")));
            return Dialer.enter(connection, address);
        };
        try {
            return enter(behind, relay ? relayed : Dialer::dial, "PRY_SERVER_TOKEN")
                    .server();
        } catch (ConnectException unreachable) {
            return enter(behind, relayed, "PRY_SERVER_TOKEN").server();
        }
    }

    private static String secretIn(String variable) {
        return requireNonNullElse(System.getenv(variable), "");
    }

    private static Connected enter(Address address, Route route, String variable) throws IOException {
        try {
            return new Connected(route.enter(address), address);
        } catch (IncompleteAddressException lack) {
            if (!lack.fingerprint().isEmpty()
                    && !TerminalQuestions.ask(
                                    "The fingerprint of " + address + " is\n  " + lack.fingerprint()
                                            + "\nIs that the one that it printed (yes/no)?",
                                    false,
                                    lack.getMessage() + ".")
                            .strip()
                            .matches("(?i)y(es)?")) {
                throw new UserException("nothing was sent to " + address + ".");
            }
            String user = lack.needsUser()
                    ? TerminalQuestions.ask(
                            "User:", false, "this server needs a user. Put it in the URL: pry://USER@host:port.")
                    : "";
            String kind = lack.secretKind().equals("token") ? "token" : "password";
            String secret = address.secret().isEmpty()
                    ? TerminalQuestions.ask(
                            "The " + kind + " for " + address + ":",
                            true,
                            address + " needs a " + kind + ". Put it in " + variable + ".")
                    : "";
            Address complete = address.orElse(user, secret, lack.fingerprint());
            return new Connected(route.enter(complete), complete);
        }
    }
}
