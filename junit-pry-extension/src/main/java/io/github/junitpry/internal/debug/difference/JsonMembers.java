package io.github.junitpry.internal.debug.difference;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds where each value of a JSON text lies. The libraries that read JSON give paths, but no offsets. */
final class JsonMembers {
    /** {@code name} is the key of the nearest member of an object that it is, or is in. */
    record Member(String path, String parent, String name, int from, int to, boolean isContainer) {
        String textIn(String json) {
            return json.substring(from, to);
        }
    }

    private static final Pattern TOKEN = Pattern.compile(
            "\\G\\s*+([{}\\[\\],:]|\"(?:[^\"\\\\]++|\\\\.)*+\"|-?(?:0|[1-9]\\d*+)(?:\\.\\d++)?(?:[eE][+-]?\\d++)?|true|false|null)");
    private static final int DEEPEST = 200;

    private final Matcher tokens;
    private final Map<String, Member> members = new LinkedHashMap<>();

    private JsonMembers(String text) {
        this.tokens = TOKEN.matcher(text);
    }

    /** By path, each before what it holds. Empty unless the text is an object or an array. */
    static Map<String, Member> of(String text) {
        JsonMembers reader = new JsonMembers(text);
        String first = reader.next();
        boolean isWhole = (first.equals("{") || first.equals("["))
                && reader.read(first, "$", "", "", 0)
                && text.substring(reader.tokens.end()).isBlank();
        return isWhole ? reader.members : Map.of();
    }

    private String next() {
        return tokens.find() ? tokens.group(1) : "";
    }

    private boolean read(String token, String path, String parent, String name, int depth) {
        if (token.isEmpty() || "}],:".contains(token) || depth > DEEPEST) {
            return false;
        }
        int from = tokens.start(1);
        boolean isObject = token.equals("{");
        boolean isContainer = isObject || token.equals("[");
        members.put(path, new Member(path, parent, name, from, from, isContainer));
        String close = isObject ? "}" : "]";
        String each = isContainer ? next() : close;
        for (int index = 0; !each.equals(close); index++) {
            if (isObject && !(each.startsWith("\"") && next().equals(":"))) {
                return false;
            }
            String key = isObject ? each.substring(1, each.length() - 1) : name;
            if (!read(
                    isObject ? next() : each,
                    path + (isObject ? "." + key : "[" + index + "]"),
                    path,
                    key,
                    depth + 1)) {
                return false;
            }
            each = next();
            if (!each.equals(close) && !each.equals(",")) {
                return false;
            }
            each = each.equals(",") ? next() : each;
        }
        members.put(path, new Member(path, parent, name, from, tokens.end(), isContainer));
        return true;
    }
}
