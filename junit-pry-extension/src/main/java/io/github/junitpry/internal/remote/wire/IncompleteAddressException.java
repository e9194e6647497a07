package io.github.junitpry.internal.remote.wire;

import java.io.IOException;

/**
 * A URL lacks something that its server needs. The connection is closed, because the handshake would time out while the
 * user types it.
 */
public final class IncompleteAddressException extends IOException {
    private static final long serialVersionUID = 1L;

    private final String fingerprint;
    private final boolean needsUser;
    private final String secretKind;

    IncompleteAddressException(String fingerprint, boolean needsUser, String secretKind) {
        super(
                !fingerprint.isEmpty()
                        ? "the server's certificate is not known. If it printed the fingerprint " + fingerprint
                                + ", add that to the URL after a #"
                        : "the URL lacks " + (needsUser ? "a user" : "a " + secretKind));
        this.fingerprint = fingerprint;
        this.needsUser = needsUser;
        this.secretKind = secretKind;
    }

    /** One to confirm; else empty. */
    public String fingerprint() {
        return fingerprint;
    }

    public boolean needsUser() {
        return needsUser;
    }

    /** {@code token} or {@code password}. */
    public String secretKind() {
        return secretKind;
    }
}
