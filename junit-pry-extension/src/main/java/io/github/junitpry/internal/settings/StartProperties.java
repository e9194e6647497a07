package io.github.junitpry.internal.settings;

import java.util.Map;

/** The system properties from before any test ran. A test may change or clear them, and junit-pry must not follow. */
public final class StartProperties {
    private static final Map<String, String> VALUES = Map.copyOf(PlatformProperties.asMap(System.getProperties()));

    private StartProperties() {}

    /** Empty if it was not set. */
    public static String get(String name) {
        return VALUES.getOrDefault(name, "");
    }

    public static Map<String, String> all() {
        return VALUES;
    }
}
