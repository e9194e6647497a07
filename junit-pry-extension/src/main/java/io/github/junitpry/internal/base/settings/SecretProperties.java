package io.github.junitpry.internal.base.settings;

import java.util.List;
import java.util.Locale;
import java.util.Properties;

/** Blanks junit-pry's secrets in the system properties, because Surefire copies those into its reports. */
public final class SecretProperties {
    private static final String HIDDEN = "(hidden)";

    /** In Maven's own JVM, these hold its command line. */
    private static final List<String> COMMAND_LINES =
            List.of("sun.java.command", "env.MAVEN_CMD_LINE_ARGS", "env.MAVEN_OPTS", "env.MAVEN_ARGS");

    private SecretProperties() {}

    public static void hide(Properties properties) {
        PlatformProperties.asMap(properties).forEach((key, value) -> {
            if (mayHoldSecret(key) && !value.isEmpty()) {
                properties.setProperty(key, HIDDEN);
                for (String name : COMMAND_LINES) {
                    String line = properties.getProperty(name, "");
                    if (line.contains(key + "=" + value)) {
                        properties.setProperty(name, line.replace(key + "=" + value, key + "=" + HIDDEN));
                    }
                }
            }
        });
    }

    /** A key of ours that is no setting may be a secret's, misspelt. Maven also lists the environment, under {@code env.}. */
    private static boolean mayHoldSecret(String key) {
        String name = key.toLowerCase(Locale.ROOT).replace('_', '.').replace('-', '.');
        if (!name.contains("pry")) {
            return false;
        }
        name = name.startsWith("env.") ? name.substring("env.".length()) : name;
        for (SettingKey setting : SettingKey.values()) {
            if (setting.key().replace('-', '.').equals(name)) {
                return setting.mayHoldSecret();
            }
        }
        return name.startsWith(SettingKey.PREFIX)
                || name.matches(".*\\b(junit)?pry\\b.*(token|password|remote|broker).*");
    }
}
