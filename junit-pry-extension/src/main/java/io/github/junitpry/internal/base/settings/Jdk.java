package io.github.junitpry.internal.base.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.file.Path;

/** The JDK that this JVM runs on. */
public final class Jdk {
    private Jdk() {}

    public static Path home() {
        return Path.of(StartProperties.get("java.home"));
    }

    /** That of command lines, and of what other programs print. */
    public static Charset nativeEncoding() {
        try {
            return Charset.forName(StartProperties.get("native.encoding"));
        } catch (IllegalArgumentException unknown) {
            return UTF_8;
        }
    }

    public static String tool(String name) {
        return home().resolve("bin").resolve(name).toString();
    }
}
