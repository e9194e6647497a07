package io.github.junitpry.internal.settings;

import java.nio.file.Path;

/** The JDK that this JVM runs on. */
public final class Jdk {
    private Jdk() {}

    public static Path home() {
        return Path.of(StartProperties.get("java.home"));
    }

    public static String tool(String name) {
        return home().resolve("bin").resolve(name).toString();
    }
}
