package io.github.junitpry.internal.cli.launch;

import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What the JVM of one launch is to run.
 *
 * @param classes binary names
 * @param features Cucumber's files
 * @param patterns as {@code junit.pry.tests} has them. A test runs if one of them names it.
 * @param widens whether a pattern that names no test stands for its whole class
 */
public record Selection(List<String> classes, List<String> features, List<String> patterns, boolean widens) {
    private static final String PREFIX = "selection.";

    void writeTo(Properties file) {
        Map.of("classes", classes, "features", features, "patterns", patterns)
                .forEach((key, values) -> file.setProperty(PREFIX + key, String.join("\0", values)));
        file.setProperty(PREFIX + "widens", String.valueOf(widens));
    }

    static Selection readFrom(Properties file) {
        Function<String, List<String>> list =
                key -> Stream.of(file.getProperty(PREFIX + key, "").split("\0"))
                        .filter(value -> !value.isEmpty())
                        .toList();
        return new Selection(
                list.apply("classes"),
                list.apply("features"),
                list.apply("patterns"),
                Boolean.parseBoolean(file.getProperty(PREFIX + "widens")));
    }
}
