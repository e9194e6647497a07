package io.github.junitpry.internal.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A line {@code KIND SUBJECT} of a description, and the lines {@code " KEY VALUE"} below it. */
record Section(String kind, String subject, Map<String, List<String>> entries) {
    static List<Section> parse(String text) {
        List<Section> sections = new ArrayList<>();
        for (String line : text.lines().toList()) {
            int space = line.indexOf(' ', 1);
            String value = unescaped(line.substring(space + 1));
            if (space > 0 && !line.startsWith(" ")) {
                sections.add(new Section(line.substring(0, space), value, new HashMap<>()));
            } else if (space > 0 && !sections.isEmpty()) {
                sections.get(sections.size() - 1)
                        .entries
                        .computeIfAbsent(line.substring(1, space), key -> new ArrayList<>())
                        .add(value);
            }
        }
        return sections;
    }

    private static String unescaped(String text) {
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            boolean isEscape = text.charAt(i) == '\\' && i + 1 < text.length();
            char next = text.charAt(isEscape ? ++i : i);
            plain.append(isEscape && next == 'n' ? '\n' : isEscape && next == 'r' ? '\r' : next);
        }
        return plain.toString();
    }

    Path path() {
        return Path.of(subject).normalize();
    }

    List<String> all(String key) {
        return entries.getOrDefault(key, List.of());
    }

    /** Empty if it is absent. */
    String text(String key) {
        return all(key).isEmpty() ? "" : all(key).get(0);
    }

    Path path(String key) {
        return Path.of(text(key)).normalize();
    }

    List<Path> paths(String key) {
        return all(key).stream()
                .map(value -> Path.of(value).normalize())
                .distinct()
                .toList();
    }

    /** Entries of the form {@code NAME=VALUE}. */
    Map<String, String> pairs(String key) {
        Map<String, String> pairs = new LinkedHashMap<>();
        all(key).stream()
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> pairs.put(pair[0], pair.length > 1 ? pair[1] : ""));
        return pairs;
    }
}
