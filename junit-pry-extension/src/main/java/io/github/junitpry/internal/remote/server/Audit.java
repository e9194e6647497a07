package io.github.junitpry.internal.remote.server;

import io.github.junitpry.internal.base.text.ControlCharacters;

/** The audit log of logins and shell commands. It goes to the platform logger {@code junit-pry}. */
final class Audit {
    private Audit() {}

    static void log(String event) {
        System.getLogger("junit-pry")
                .log(
                        System.Logger.Level.INFO,
                        ControlCharacters.spelledOut(event).replace("\n", "\\n"));
    }
}
