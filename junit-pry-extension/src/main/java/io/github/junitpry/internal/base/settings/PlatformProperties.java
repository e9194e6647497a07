package io.github.junitpry.internal.base.settings;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.base.text.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;

/** Reads {@code junit-platform.properties} as users save it. JUnit reads it as Latin-1, so a BOM hides its first key. */
public final class PlatformProperties {
    private static final String FILE = "junit-platform.properties";

    private PlatformProperties() {}

    /** {@code fromJUnit} is what JUnit has, from the file or from its launcher. The launcher's entries win. */
    public static Map<String, String> merge(Map<String, String> fromJUnit, Consumer<String> warnings) {
        Map<String, String> merged = new HashMap<>(fromJUnit);
        ClassLoader loader =
                requireNonNullElse(Thread.currentThread().getContextClassLoader(), ClassLoader.getSystemClassLoader());
        try (InputStream in = loader.getResourceAsStream(FILE)) {
            if (in != null) {
                byte[] bytes = in.readNBytes(TextFile.MAX_BYTES);
                Properties misread = new Properties();
                misread.load(new ByteArrayInputStream(bytes));
                merged.entrySet().removeAll(misread.entrySet());
                Properties properties = new Properties();
                properties.load(new StringReader(TextFile.decode(bytes).text()));
                asMap(properties).forEach(merged::putIfAbsent);
            }
        } catch (IOException | IllegalArgumentException e) {
            warnings.accept("cannot read " + FILE + " (" + e.getMessage() + "). Write a backslash in it as two.");
        }
        return merged;
    }

    public static Map<String, String> asMap(Properties properties) {
        Map<String, String> map = new HashMap<>();
        properties.stringPropertyNames().forEach(key -> map.put(key, properties.getProperty(key, "")));
        return map;
    }
}
