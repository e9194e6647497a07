package io.github.junitpry.internal.cli.attach;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.text.ControlCharacters;
import io.github.junitpry.internal.debug.value.Literals;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Rows to show, as columns or as JSON. */
public final class Table {
    public static final PrintStream OUT = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);

    private Table() {}

    static void print(List<String> columns, List<Map<String, String>> rows, boolean json) {
        if (json) {
            rows.forEach(row -> OUT.println(columns.stream()
                    .filter(row::containsKey)
                    .map(column -> quoted(column) + ":" + quoted(requireNonNull(row.get(column))))
                    .collect(joining(",", "{", "}"))));
            return;
        }
        List<List<String>> lines =
                new ArrayList<>(List.of(columns.stream().map(Table::cell).toList()));
        rows.forEach(row -> lines.add(columns.stream()
                .map(column -> cell(row.getOrDefault(column, "")))
                .toList()));
        String format = IntStream.range(0, columns.size())
                .mapToObj(i -> "%-"
                        + lines.stream()
                                .mapToInt(line -> line.get(i).length() + 1)
                                .max()
                                .orElse(1) + "s")
                .collect(joining(" "));
        lines.forEach(line -> OUT.println(format.formatted(line.toArray()).stripTrailing()));
    }

    private static String cell(String text) {
        return ControlCharacters.spelledOut(text).replaceAll("\\s", " ");
    }

    /** Each of Java's escapes that this uses is also one of JSON's. */
    static String quoted(String text) {
        return Literals.quote(text, '"');
    }
}
