package io.github.junitpry.internal.base.settings;

import java.time.Instant;
import java.util.Map;

/**
 * A snapshot of the system properties from before any test ran. A test may change or clear them, and that must not
 * affect junit-pry.
 */
public final class StartProperties {
    private static final Map<String, String> VALUES = Map.copyOf(PlatformProperties.asMap(System.getProperties()));

    @SuppressWarnings("TimeInStaticInitializer")
    private static final Instant READ_AT = Instant.now();

    private StartProperties() {}

    /** When they were read: after the build had compiled the project, and before any test ran. */
    public static Instant readAt() {
        return READ_AT;
    }

    /** Empty if it was not set. */
    public static String get(String name) {
        return VALUES.getOrDefault(name, "");
    }

    public static Map<String, String> all() {
        return VALUES;
    }
}
