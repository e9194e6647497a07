package io.github.junitpry.internal.debug.prove;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.text.TextFile;
import io.github.junitpry.internal.debug.answer.SourceLine;
import io.github.junitpry.internal.debug.explain.ChangedLines;
import io.github.junitpry.internal.project.FileTree;
import io.github.junitpry.internal.project.source.Diffs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The changes to Java sources since the last good commit, each of which can be undone in memory. */
final class Hunks {
    /** A stretch of a file that differs. */
    record Hunk(Path file, Diffs.Change change) {
        Proof.Change described() {
            boolean isDeletion = change.newFrom() == change.newTo();
            return new Proof.Change(
                    String.valueOf(file.getFileName()),
                    isDeletion ? Math.max(1, change.newFrom()) : change.newFrom() + 1,
                    Math.max(1, change.newTo()),
                    isDeletion);
        }

        boolean isInATest() {
            return file.toString().replace(File.separatorChar, '/').contains("/src/test/");
        }

        /** A deletion is known by a line that ran beside it. */
        boolean isAt(SourceLine line) {
            Location at = line.at();
            int reach = change.newFrom() == change.newTo() ? NEAR_A_DELETION : 0;
            return at != null
                    && FileTree.real(new File(line.path()).toPath()).equals(file)
                    && at.line() > change.newFrom() - reach
                    && at.line() <= change.newTo() + reach;
        }
    }

    private record Versions(List<String> before, List<String> now) {}

    private static final int NEAR_A_DELETION = 4;
    private static final int MOST_FILES = 200;

    private final Map<Path, Versions> versions = new HashMap<>();
    private final List<Hunk> all = new ArrayList<>();

    Hunks(ChangedLines changes) {
        changes.files().stream()
                .filter(file -> file.toString().endsWith(".java") && Files.isRegularFile(file))
                .limit(MOST_FILES)
                .forEach(file -> changes.contentAtCommit(file).ifPresent(before -> add(file, before)));
    }

    private void add(Path file, byte[] content) {
        try {
            Versions both = new Versions(
                    TextFile.decode(content).lines(), TextFile.read(file).lines());
            versions.put(file, both);
            Diffs.changes(both.before(), both.now(), (one, other) -> one.strip().equals(other.strip()))
                    .forEach(change -> all.addAll(linesOf(file, change)));
        } catch (IOException tooLarge) {
            // Its changes are not tried.
        }
    }

    /** Neighbours that were each rewritten are separate changes. */
    private static List<Hunk> linesOf(Path file, Diffs.Change change) {
        int length = change.newTo() - change.newFrom();
        return length != change.oldTo() - change.oldFrom()
                ? List.of(new Hunk(file, change))
                : IntStream.range(0, length)
                        .mapToObj(index -> new Hunk(
                                file,
                                new Diffs.Change(
                                        change.oldFrom() + index,
                                        change.oldFrom() + index + 1,
                                        change.newFrom() + index,
                                        change.newFrom() + index + 1)))
                        .toList();
    }

    List<Hunk> all() {
        return all;
    }

    /** The text of each file in which some are undone. */
    Map<Path, String> undoing(List<Hunk> some) {
        Map<Path, List<String>> lines = new HashMap<>();
        some.stream()
                .sorted(Comparator.comparingInt(
                        hunk -> -hunk.change().oldFrom() - hunk.change().newFrom()))
                .forEachOrdered(hunk -> {
                    Versions both = requireNonNull(versions.get(hunk.file()));
                    List<String> stretch = lines.computeIfAbsent(hunk.file(), file -> new ArrayList<>(both.now()))
                            .subList(hunk.change().newFrom(), hunk.change().newTo());
                    stretch.clear();
                    stretch.addAll(both.before()
                            .subList(hunk.change().oldFrom(), hunk.change().oldTo()));
                });
        Map<Path, String> texts = new HashMap<>();
        lines.forEach((file, text) -> texts.put(file, String.join("\n", text) + "\n"));
        return texts;
    }
}
