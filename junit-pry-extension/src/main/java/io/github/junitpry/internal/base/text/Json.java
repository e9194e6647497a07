package io.github.junitpry.internal.base.text;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A minimal JSON writer for the test's JVM, where no JSON library may be added. Its strings are also safe inside an
 * HTML script.
 */
public final class Json {
    /** Text that is JSON already. */
    public record Written(String json) {}

    private Json() {}

    /** {@code members} are names and values in turn. One whose value is null is left out. */
    public static Map<String, Object> object(@Nullable Object... members) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int index = 0; index < members.length; index += 2) {
            Object value = members[index + 1];
            if (value != null) {
                object.put(String.valueOf(members[index]), value);
            }
        }
        return object;
    }

    /** Of maps, collections, whole numbers and booleans. Anything else is written as its text. */
    public static String of(@Nullable Object value) {
        StringBuilder json = new StringBuilder();
        write(value, json);
        return json.toString();
    }

    private static void write(@Nullable Object value, StringBuilder json) {
        String separator = "";
        if (value instanceof Map<?, ?> members) {
            json.append('{');
            for (Map.Entry<?, ?> member : members.entrySet()) {
                quote(String.valueOf(member.getKey()), json.append(separator));
                write(member.getValue(), json.append(':'));
                separator = ",";
            }
            json.append('}');
        } else if (value instanceof Collection<?> items) {
            json.append('[');
            for (Object item : items) {
                write(item, json.append(separator));
                separator = ",";
            }
            json.append(']');
        } else if (value instanceof Written written) {
            json.append(written.json());
        } else if (value == null || value instanceof Boolean || value instanceof Integer || value instanceof Long) {
            json.append(value);
        } else {
            quote(value.toString(), json);
        }
    }

    private static void quote(String text, StringBuilder json) {
        json.append('"');
        for (int index = 0; index < text.length(); index++) {
            char letter = text.charAt(index);
            if (letter == '"' || letter == '\\' || letter == '\n') {
                json.append('\\').append(letter == '\n' ? 'n' : letter);
            } else if (letter < ' ' || letter == '<' || Character.isSurrogate(letter)) {
                json.append("\\u").append(Integer.toHexString(0x10000 | letter), 1, 5);
            } else {
                json.append(letter);
            }
        }
        json.append('"');
    }
}
