package io.github.junitpry.internal.remote.wire;

import java.io.IOException;

/** One end refused to continue the connection. The message gives the reason. */
public final class RefusedException extends IOException {
    private static final long serialVersionUID = 1L;

    public RefusedException(String reason) {
        super(reason);
    }
}
