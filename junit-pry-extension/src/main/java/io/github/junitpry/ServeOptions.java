package io.github.junitpry;

import io.github.junitpry.internal.junit.run.ThisJvm;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;

/**
 * How {@link Pry#serve} listens, and whom it lets in. Each method changes these options and returns them; a server
 * keeps them as they were when it started. Not for users to implement: methods may be added.
 */
public interface ServeOptions {
    /** Options as the {@code junit.pry.remote.*} settings have them: loopback, the next free port, a random token. */
    static ServeOptions defaults() {
        return ThisJvm.newServerConfig();
    }

    /** Where to listen, as in {@code pry://127.0.0.1:auto}. {@code prys://} also turns TLS on. */
    ServeOptions at(String url);

    ServeOptions name(String name);

    /** A fact that clients see as they connect, and a column of the broker's table. */
    ServeOptions detail(String key, String value);

    /** A variable of every prompt. In a sandbox, these are all that is in scope. */
    ServeOptions helper(String variable, Object value);

    /** Lets in whoever knows this token, in place of a random one. It is never printed. */
    ServeOptions token(String token);

    /** Adds a row to the user table, which replaces the token. */
    ServeOptions user(String name, String password);

    /** Decides by user and password, in place of the token and the table. If it throws, the client is refused. */
    ServeOptions authenticator(BiPredicate<String, String> check);

    /** Told of the user and address before each check. */
    ServeOptions onAttempt(BiConsumer<String, InetSocketAddress> callback);

    ServeOptions onFailure(BiConsumer<String, InetSocketAddress> callback);

    ServeOptions onSuccess(BiConsumer<String, InetSocketAddress> callback);

    /** Turns TLS on, with a generated certificate whose fingerprint is printed. */
    ServeOptions tls();

    /** Turns TLS on, with the key in a PKCS12 or JKS file. */
    ServeOptions keyStore(Path file, String password);

    /** Whether {@code .CMD} works. It is logged either way. Java at the prompt can start processes regardless. */
    ServeOptions shell(boolean allowed);

    /** Registers with a broker, as in {@code prys://:TOKEN@host:6462#FINGERPRINT}. This also turns TLS on. */
    ServeOptions broker(String url);

    /** The URL that clients should use, where that is not the one listened on. */
    ServeOptions advertise(String url);
}
