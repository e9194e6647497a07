package io.github.junitpry;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** A prompt that is being served. It does not keep the JVM alive. Not for users to implement: methods may be added. */
public interface PryServer extends AutoCloseable {
    /** Where clients find it, with the real port and with no secret. */
    URI url();

    /** Null if users log in with passwords. */
    @Nullable
    String token();

    /** The SHA-256 of its certificate, in hexadecimal; null without TLS. */
    @Nullable
    String fingerprint();

    /** Stops listening, and sends every client away. */
    @Override
    void close();
}
