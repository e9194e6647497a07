package io.github.junitpry.internal.base.settings;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.text.SpellingHints;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The settings of one JVM: a system property, else an environment variable, else JUnit's configuration. */
public final class Settings {
    /** Whether stops happen. */
    public enum Mode {
        ON,
        OFF,
        /** Stops are named and skipped, or fail their tests. */
        CI
    }

    private static final List<String> CI_VARIABLES = List.of(
            "GITHUB_ACTIONS",
            "GITLAB_CI",
            "JENKINS_URL",
            "JENKINS_HOME",
            "HUDSON_URL",
            "TEAMCITY_VERSION",
            "CIRCLECI",
            "TRAVIS",
            "BUILDKITE",
            "TF_BUILD",
            "BITBUCKET_BUILD_NUMBER",
            "CODEBUILD_BUILD_ID",
            "APPVEYOR",
            "DRONE",
            "SEMAPHORE",
            "bamboo_buildKey",
            "GO_PIPELINE_NAME",
            "CIRRUS_CI",
            "BITRISE_IO",
            "HARNESS_BUILD_ID",
            "CONTINUOUS_INTEGRATION");

    private final Map<SettingKey, String> values = new EnumMap<>(SettingKey.class);
    private final Mode mode;

    public Settings(
            Map<String, String> system,
            Map<String, String> environment,
            Map<String, String> junit,
            Consumer<String> warnings) {
        List<String> keys = new ArrayList<>();
        List<String> variables = new ArrayList<>();
        for (SettingKey setting : SettingKey.values()) {
            keys.add(setting.key());
            variables.add(setting.variable());
            String value = system.get(setting.key());
            if (value == null
                    && setting == SettingKey.ENABLED
                    && !environment.getOrDefault("DISABLE_PRY", "").isEmpty()) {
                value = "false";
            }
            value = value != null
                    ? value
                    : environment.getOrDefault(setting.variable(), junit.getOrDefault(setting.key(), ""));
            values.put(setting, setting.accept(value, warnings));
        }
        Set<String> given = new TreeSet<>(system.keySet());
        given.addAll(junit.keySet());
        warnOfUnknown(given, SettingKey.PREFIX, keys, warnings);
        warnOfUnknown(environment.keySet(), "JUNIT_PRY_", variables, warnings);
        mode = modeIn(environment);
    }

    /** As far as they are known before JUnit has read its own. Warnings are left to the real reading. */
    public static Settings beforeJUnit() {
        return new Settings(
                PlatformProperties.asMap(System.getProperties()),
                System.getenv(),
                PlatformProperties.merge(Map.of(), warning -> {}),
                warning -> {});
    }

    private static void warnOfUnknown(Set<String> given, String prefix, List<String> known, Consumer<String> warnings) {
        for (String key : given) {
            if (key.regionMatches(true, 0, prefix, 0, prefix.length()) && !known.contains(key)) {
                warnings.accept(key + " is not a setting. Did you mean " + SpellingHints.of(key, known) + "?");
            }
        }
    }

    public Mode mode() {
        return mode;
    }

    private Mode modeIn(Map<String, String> environment) {
        if (!is(SettingKey.ENABLED, "auto")) {
            return is(SettingKey.ENABLED, "true") ? Mode.ON : Mode.OFF;
        }
        return isCi(environment) && !isSet(SettingKey.SCRIPT) ? Mode.CI : Mode.ON;
    }

    private static boolean isCi(Map<String, String> environment) {
        String ci = environment.get("CI");
        boolean found = ci != null && !ci.strip().equalsIgnoreCase("false");
        for (String name : CI_VARIABLES) {
            found |= !environment.getOrDefault(name, "").isEmpty();
        }
        return found;
    }

    public String text(SettingKey setting) {
        return requireNonNull(values.get(setting));
    }

    public boolean is(SettingKey setting, String keyword) {
        return text(setting).equals(keyword);
    }

    public boolean isSet(SettingKey setting) {
        return !text(setting).isEmpty();
    }

    public int number(SettingKey setting) {
        return Integer.parseInt(text(setting));
    }

    public Duration duration(SettingKey setting) {
        return durationOf(text(setting)).orElseThrow();
    }

    /** Empty unless it is a time as the settings take them. */
    public static Optional<Duration> durationOf(String text) {
        if (!text.matches(SettingKey.DURATION)) {
            return Optional.empty();
        }
        long amount = Long.parseLong(text.replaceAll("\\D", ""));
        return Optional.of(
                switch (text.replaceAll("[\\d ]", "")) {
                    case "ms" -> Duration.ofMillis(amount);
                    case "m" -> Duration.ofMinutes(amount);
                    case "h" -> Duration.ofHours(amount);
                    default -> Duration.ofSeconds(amount);
                });
    }

    /** In bytes. */
    public long size(SettingKey setting) {
        return Long.parseLong(text(setting).replaceAll("\\D", ""))
                << (text(setting).contains("g") ? 30 : 20);
    }

    /** {@code separator} is a regular expression. */
    public List<String> list(SettingKey setting, String separator) {
        return Stream.of(text(setting).split(separator))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }
}
