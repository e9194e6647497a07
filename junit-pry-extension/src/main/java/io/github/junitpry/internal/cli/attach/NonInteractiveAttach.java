package io.github.junitpry.internal.cli.attach;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.remote.wire.Dialer;
import java.io.IOException;

/** Connects to a prompt without asking the user anything, for when there is no terminal. */
public final class NonInteractiveAttach {
    private NonInteractiveAttach() {}

    /** {@code target} is a URL, a process, or empty for the one stop that is waiting. */
    public static Dialer.Admitted open(String target) throws IOException, InterruptedException {
        return target.contains("://")
                ? requireNonNull(new RemoteTarget().connect(target, false, false))
                : new LocalTestJvms(target).theOnly();
    }
}
