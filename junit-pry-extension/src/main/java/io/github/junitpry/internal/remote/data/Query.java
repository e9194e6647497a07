package io.github.junitpry.internal.remote.data;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One request of a client. An absent field is empty, or 0. */
public record Query(Map<String, String> fields) {
    public String name() {
        return text("query");
    }

    public String text(String key) {
        return fields.getOrDefault(key, "");
    }

    public int number(String key) {
        return text(key).matches("\\d{1,9}") ? Integer.parseInt(text(key)) : 0;
    }

    /** The fields of one item of a list, whose keys end in a dot and its index. Null past the end. */
    @Nullable
    Query item(int index) {
        Map<String, String> own = new HashMap<>();
        fields.forEach((key, value) -> {
            if (key.endsWith("." + index)) {
                own.put(key.substring(0, key.lastIndexOf('.')), value);
            }
        });
        return own.isEmpty() ? null : new Query(own);
    }
}
