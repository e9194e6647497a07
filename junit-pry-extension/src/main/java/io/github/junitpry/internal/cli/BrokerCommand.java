package io.github.junitpry.internal.cli;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.PryServer;
import io.github.junitpry.internal.base.settings.UserFolders;
import io.github.junitpry.internal.base.text.TextFile;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.cli.attach.Table;
import io.github.junitpry.internal.junit.run.ThisJvm;
import io.github.junitpry.internal.remote.server.Broker;
import io.github.junitpry.internal.remote.server.ServerConfig;
import io.github.junitpry.internal.remote.wire.Address;
import io.github.junitpry.internal.remote.wire.Identity;
import io.github.junitpry.internal.remote.wire.Secrets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a broker. Its token and certificate are kept, so that its servers find it again after a restart. */
@Command(
        name = "broker",
        description =
                "Keeps a table of servers, and relays clients to them. PRY_TOKEN gives its token; else it makes one and keeps it.")
final class BrokerCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "URL",
            description = "Where to listen. Off loopback it has to be prys://. Default: pry://127.0.0.1:6462.")
    private String url = "pry://127.0.0.1";

    @Option(
            names = "--key-store",
            paramLabel = "FILE",
            description = "Its key, in place of a generated one. PRY_STORE_PASSWORD opens it.")
    private @Nullable Path keyStore;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Address address = Address.parse(url, Address.BROKER_PORT);
        Path folder = UserFolders.privateFolder(UserFolders.state().resolve("broker"));
        Path tokenFile = folder.resolve("token");
        boolean isNew = !Files.exists(tokenFile);
        if (isNew) {
            Files.writeString(tokenFile, Secrets.random() + "\n");
        }
        String kept = TextFile.read(tokenFile).text().strip();
        String token = address.orElse("", requireNonNullElse(System.getenv("PRY_TOKEN"), ""), "")
                .orElse("", kept, "")
                .secret();
        if (token.isEmpty()) {
            throw new UserException(tokenFile + " is empty. Delete it to get a new token.");
        }
        ServerConfig config = ThisJvm.newServerConfig()
                .at(address.toString())
                .broker("")
                .advertise("")
                .token(token);
        if (keyStore != null) {
            config.keyStore(keyStore, requireNonNullElse(System.getenv("PRY_STORE_PASSWORD"), ""));
        } else if (address.tls()) {
            // The folder is what protects this key, so its password is no secret.
            Path own = folder.resolve("key.p12");
            if (!Files.exists(own)) {
                Identity.generate(own, "junit-pry");
            }
            config.keyStore(own, "junit-pry");
        }
        try (PryServer broker = Broker.start(config)) {
            Table.OUT.println("The broker is at "
                    + Address.parse(broker.url().toString(), 0)
                            .withAccess(
                                    isNew && token.equals(kept) ? token : "",
                                    requireNonNullElse(broker.fingerprint(), ""))
                    + (token.equals(kept) ? "\nIts token is kept in " + tokenFile : ""));
            Thread.currentThread().join();
        }
        return 0;
    }
}
