package io.github.junitpry.internal.base.settings;

import io.github.junitpry.internal.base.text.SpellingHints;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Every setting, with its default and the values that it takes. */
public enum SettingKey {
    ENABLED("auto", "auto|true|false"),
    CI("skip", "skip|fail"),
    TESTS,
    ON_FAILURE("false", "true|false"),
    BREAK,
    RUN,
    SCRIPT,
    TRANSCRIPT,
    CONSOLE("auto", "auto|tty|stdio|attach"),
    ATTACH_TIMEOUT("60s", SettingKey.DURATION),
    SOURCES,
    STEP_INTO,
    MEMORY_SIZE("100", SettingKey.COUNT),
    RECORD("auto", "auto|true|false"),
    RECORD_MEMORY("auto", SettingKey.SIZE),
    REPORT,
    SINCE,
    EXPLAIN("false", "true|false"),
    EXPLAIN_TIMEOUT("60s", SettingKey.INTERVAL),
    REMOTE,
    REMOTE_NAME,
    REMOTE_URL,
    REMOTE_BROKER,
    REMOTE_TOKEN,
    REMOTE_TLS("false", "true|false"),
    REMOTE_KEY_STORE,
    REMOTE_KEY_STORE_PASSWORD,
    REMOTE_SHELL("true", "true|false"),
    REMOTE_PAGER("true", "true|false"),
    REMOTE_HANDSHAKE_TIMEOUT("15s", SettingKey.INTERVAL),
    REMOTE_HEARTBEAT("15s", SettingKey.INTERVAL),
    REMOTE_RECONNECT("3s", SettingKey.INTERVAL),
    REMOTE_ERROR_COUNT("100", SettingKey.COUNT);

    static final String PREFIX = "junit.pry.";
    static final String DURATION = "(\\d{1,9}) *(ms|s|m|h|)";
    private static final String INTERVAL = "(?!0)" + DURATION;
    private static final String SIZE = "auto|[1-9]\\d{0,5} *[mg]b?";
    private static final String COUNT = "[1-9]\\d{0,8}";

    private final String fallback;
    private final @Nullable String pattern;

    SettingKey() {
        this("", null);
    }

    SettingKey(String fallback, @Nullable String pattern) {
        this.fallback = fallback;
        this.pattern = pattern;
    }

    public String key() {
        return PREFIX
                + name().toLowerCase(Locale.ROOT)
                        .replace('_', '-')
                        .replace("remote-", "remote.")
                        .replace("record-", "record.")
                        .replace("explain-", "explain.");
    }

    public String variable() {
        return "JUNIT_PRY_" + name();
    }

    public boolean mayHoldSecret() {
        return this == REMOTE || this == REMOTE_BROKER || this == REMOTE_TOKEN || this == REMOTE_KEY_STORE_PASSWORD;
    }

    public String fallback() {
        return fallback;
    }

    /** The value in its normal form, or the default after a warning. */
    String accept(String value, Consumer<String> warnings) {
        String keyword = value.strip().toLowerCase(Locale.ROOT);
        if (pattern == null || keyword.isEmpty()) {
            return value.strip().isEmpty() ? fallback : value.strip();
        }
        if (keyword.matches(pattern)) {
            return keyword;
        }
        List<String> choices = List.of(pattern.split("\\|"));
        String advice = switch (pattern) {
            case DURATION, INTERVAL -> "Give a time such as 30s, 500ms or 5m.";
            case SIZE -> "Give a size such as 64m or 1g.";
            case COUNT -> "Give a whole number above 0.";
            default ->
                "Did you mean " + SpellingHints.of(keyword, choices) + "? It takes " + String.join(", ", choices) + ".";
        };
        warnings.accept(key() + " cannot be '" + value.strip() + "'. " + advice + " Using " + fallback + ".");
        return fallback;
    }
}
