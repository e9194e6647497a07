package io.github.junitpry.internal.debug.explain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.project.source.MethodBounds;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.project.source.Sources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ties what has changed in git to the lines that ran. */
record ChangeFacts(SourceLines lines) {
    /** A deleted statement has braces and blank lines around it, and a statement may go on over several lines. */
    private static final int REACH = 4;

    private static final int MOST_FILES = 200;
    private static final Pattern DECLARED = Pattern.compile(
            "^(?!@|return\\b|throw\\b|import\\b|package\\b)[\\w.<>\\[\\], ?]+ (\\w+)\\s*[=(;]|^([A-Z][A-Z0-9_]+)\\s*[(,;]");

    /** Gives the lines their facts, and returns more for the changed lines that never run, such as a constant's. */
    List<Candidate> addTo(List<Candidate> ran, List<Candidate> known) {
        Map<Path, NavigableMap<Integer, Candidate>> byFile = new HashMap<>();
        Map<Path, SourceFile> files = new HashMap<>();
        for (Candidate line : ran) {
            lines.sources().of(line.at).ifPresent(file -> {
                files.putIfAbsent(file.path(), file);
                byFile.computeIfAbsent(file.path(), key -> new TreeMap<>()).put(line.at.line(), line);
            });
        }
        files.values().forEach(lines.changes()::in);
        lines.changes().files().stream()
                .filter(path -> !files.containsKey(path))
                .limit(MOST_FILES)
                .forEach(path -> read(path).ifPresent(file -> files.put(path, file)));
        List<Candidate> more = new ArrayList<>();
        files.forEach((path, file) -> {
            NavigableMap<Integer, Candidate> own = byFile.getOrDefault(path, new TreeMap<>());
            ChangedLines.InFile changes = lines.changes().in(file);
            changes.changed().stream().forEach(number -> {
                Candidate line = own.get(number);
                if (line != null) {
                    line.facts.add(Explanation.Fact.CHANGED);
                } else if (changes.changed().cardinality() < file.lineCount() / 2
                        && known.stream()
                                .noneMatch(other -> other.at.line() == number
                                        && requireNonNull(other.declaration)
                                                .path()
                                                .equals(file.name()))) {
                    userOf(file, number, own, ran)
                            .map(user -> user.declaredAt(file, number, true))
                            .ifPresent(more::add);
                }
            });
            changes.besideDeletion().stream()
                    .filter(number -> !changes.besideDeletion().get(number - 1))
                    .forEach(before -> {
                        int after = changes.besideDeletion().nextClearBit(before) - 1;
                        Stream.of(own.floorEntry(before), own.ceilingEntry(after))
                                .filter(entry -> entry != null
                                        && entry.getKey() > before - REACH
                                        && entry.getKey() < after + REACH)
                                .min(Comparator.comparing((Map.Entry<Integer, Candidate> entry) ->
                                                Math.max(before - entry.getKey(), entry.getKey() - after))
                                        .thenComparing(entry -> -entry.getValue().score))
                                .ifPresent(entry -> markDeletion(
                                        entry.getValue(),
                                        own.subMap(before - REACH, after + REACH)
                                                .values()));
                    });
        });
        return more;
    }

    /** What was deleted matters as much as the best of the lines around it. */
    private static void markDeletion(Candidate line, Collection<Candidate> around) {
        line.facts.add(Explanation.Fact.BESIDE_DELETION);
        around.forEach(other -> line.score = Math.max(line.score, other.score));
    }

    private static Optional<SourceFile> read(Path path) {
        try {
            return Optional.of(Sources.read(path));
        } catch (IOException | UserException deletedOrTooLarge) {
            return Optional.empty();
        }
    }

    /** The line that ran and that a changed line continues, or whose text names what it declares. */
    private Optional<Candidate> userOf(
            SourceFile file, int number, NavigableMap<Integer, Candidate> own, List<Candidate> ran) {
        Map.Entry<Integer, Candidate> above = own.floorEntry(number);
        if (above != null
                && number - above.getKey() <= REACH
                && IntStream.range(above.getKey(), number)
                        .noneMatch(line -> Patterns.matches(file.line(line), ".*[;{}]\\s*(//.*)?"))) {
            return above.getValue().facts.contains(Explanation.Fact.CHANGED)
                    ? Optional.empty()
                    : Optional.of(above.getValue());
        }
        int declaration = number;
        while (declaration < number + REACH
                && Patterns.matches(file.line(declaration).strip(), "[@\"+].*")) {
            declaration++;
        }
        Matcher declared = DECLARED.matcher(file.line(declaration).strip());
        if (!declared.find()
                || !MethodBounds.isAmongMembers(file, declaration)
                || (declared.group(1) != null
                        && declaration == number
                        && !Patterns.matches(file.line(number), ".*\\b(static|final)\\b.*=.*|.*\\);\\s*"))) {
            return Optional.empty();
        }
        Pattern name = Pattern.compile(
                "(?i)\\b(get|is|set)?" + requireNonNullElse(declared.group(1), declared.group(2)) + "\\b");
        return ran.stream()
                .filter(line -> line.visit != null
                        && lines.sources()
                                .of(line.at)
                                .filter(source -> name.matcher(source.line(line.at.line()))
                                        .find())
                                .isPresent())
                .max(Comparator.comparingDouble(line -> line.score));
    }
}
