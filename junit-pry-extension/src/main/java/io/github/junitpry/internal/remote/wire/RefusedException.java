package io.github.junitpry.internal.remote.wire;

import java.io.IOException;

/** One end will not go on. The message says why. */
public final class RefusedException extends IOException {
    private static final long serialVersionUID = 1L;

    public RefusedException(String reason) {
        super(reason);
    }
}
