package io.github.junitpry.internal.cli.mcp;

import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Cuts what the build and the program have printed down to what may explain a failure: its errors, and its end. */
final class ProgramOutput {
    private static final Pattern NOISE =
            Pattern.compile("\\s+at (java\\.base/|org\\.junit\\.|io\\.github\\.junitpry\\.).*"
                    + "|(pry: building|OpenJDK .* warning|WARNING: (A Java agent|If a service|Dynamic loading)).*");

    /** Spring Boot's, which is some lines of ASCII art and one with the version. */
    private static final Pattern BANNER = Pattern.compile("(?m)^(?:[\\p{Punct} ]*\\n){1,9} :: Spring Boot ::.*\\n?");

    private static final Pattern ERROR =
            Pattern.compile("\\b(ERROR|SEVERE|FATAL|FAILED)\\b|\\berror:|^e: |^Caused by: |\\w(Exception|Error)(:|$)");
    private static final Pattern WARNING = Pattern.compile("\\bWARN(ING)?\\b");
    private static final int LONGEST_LINE = 400;
    private static final String GAP = "...";

    private ProgramOutput() {}

    /** At most {@code room} characters. Each run of lines that is left out becomes one line of dots. */
    static String excerpt(String printed, int room) {
        String plain = printed.replaceAll("\\e\\[[\\d;]*m", "").replace("\r\n", "\n");
        List<String> lines = BANNER.matcher(plain)
                .replaceAll("")
                .lines()
                .filter(NOISE.asMatchPredicate().negate())
                .toList();
        String whole = String.join("\n", lines);
        return whole.length() <= room
                ? whole
                : select(
                        lines.stream()
                                .map(line -> Excerpts.of(line, LONGEST_LINE))
                                .toList(),
                        room);
    }

    private static String select(List<String> lines, int room) {
        NavigableSet<Integer> kept = new TreeSet<>();
        List<Integer> lastFirst = IntStream.iterate(lines.size() - 1, index -> index >= 0, index -> index - 1)
                .boxed()
                .toList();
        List<Integer> errors = lastFirst.stream()
                .filter(index -> ERROR.matcher(lines.get(index)).find())
                .toList();
        int left = room - GAP.length() - 1;
        left -= keep(lines, lastFirst, room / 3, kept);
        // The first error is often the cause of the others.
        left -= keep(lines, errors.subList(Math.max(0, errors.size() - 1), errors.size()), left, kept);
        left -= keep(lines, errors, left, kept);
        left -= keep(
                lines,
                lastFirst.stream()
                        .filter(index -> WARNING.matcher(lines.get(index)).find())
                        .toList(),
                left / 2,
                kept);
        int unused = keep(lines, lastFirst, left, kept);
        StringBuilder text = new StringBuilder();
        for (int index : kept) {
            text.append(index == 0 || kept.contains(index - 1) ? "" : GAP + "\n")
                    .append(lines.get(index))
                    .append('\n');
        }
        return text.toString().stripTrailing();
    }

    /** Keeps lines in the order given until one does not fit, and returns the room that they take. */
    private static int keep(List<String> lines, List<Integer> wanted, int room, Set<Integer> kept) {
        int used = 0;
        for (int index : wanted) {
            int size = kept.contains(index) ? 0 : lines.get(index).length() + GAP.length() + 2;
            if (used + size > room) {
                break;
            }
            used += size;
            kept.add(index);
        }
        return used;
    }
}
