package io.github.junitpry.internal.project.maven;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** One part of a description, in the form that {@code Description} reads. */
final class DescriptionPart {
    private final StringBuilder text = new StringBuilder();

    DescriptionPart section(String kind, Object subject) {
        return line(kind, subject);
    }

    /** A collection gives an entry for each element, and null gives none. */
    DescriptionPart add(String key, @Nullable Object value) {
        if (value instanceof Collection<?> values) {
            values.forEach(each -> add(key, each));
            return this;
        }
        return value == null ? this : line(" " + key, value);
    }

    private DescriptionPart line(String key, Object value) {
        text.append(key)
                .append(' ')
                .append(value.toString()
                        .replace("\\", "\\\\")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r"))
                .append('\n');
        return this;
    }

    /** Parts are read in the order of their names. */
    void save() {
        try {
            Files.writeString(
                    Files.createTempFile(DescriptionRequest.answerFolder(), System.currentTimeMillis() + "-", ".part"),
                    text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
