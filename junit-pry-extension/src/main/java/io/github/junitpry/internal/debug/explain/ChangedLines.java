package io.github.junitpry.internal.debug.explain;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.text.TextFile;
import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.project.Git;
import io.github.junitpry.internal.project.source.Diffs;
import io.github.junitpry.internal.project.source.SourceFile;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lines that differ from the commit at which the test is taken to have passed. With no git, none do. */
public final class ChangedLines {
    /** {@code besideDeletion} has the line before and the line after each stretch that was deleted. */
    public record InFile(BitSet changed, BitSet besideDeletion) {
        static final InFile NONE = new InFile(new BitSet(), new BitSet());
    }

    /** {@code files} are those that differ from the commit, or are new. */
    private record Repository(Path root, String commit, String label, Set<Path> files) {}

    private static final Pattern SOURCE = Pattern.compile(".*\\.(java|kt|groovy|scala)");
    private static final int MOST_LINES = 50_000;

    private final String since;
    private final Map<Path, Optional<Repository>> repositories = new LinkedHashMap<>();
    private final Map<Path, InFile> byFile = new HashMap<>();
    private boolean isSinceUnknown;

    /** {@code since} names a commit, or is empty for the default. */
    public ChangedLines(String since) {
        this.since = since;
    }

    /** How the commit is called; empty if no source has been found in a repository. */
    public String label() {
        return repositories.values().stream()
                .flatMap(Optional::stream)
                .map(Repository::label)
                .filter(label -> !label.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** The name that was given, if git does not know it. */
    public Optional<String> unknownCommit() {
        return isSinceUnknown ? Optional.of(since) : Optional.empty();
    }

    /** The changed sources of the repositories that have been asked about. */
    public List<Path> files() {
        return repositories.values().stream()
                .flatMap(Optional::stream)
                .flatMap(repository -> repository.files().stream())
                .toList();
    }

    /** What one of {@link #files} held at the commit; empty if it is new. */
    public Optional<byte[]> contentAtCommit(Path file) {
        return Optional.ofNullable(repositoryOf(file))
                .flatMap(repository -> new Git(repository.root())
                        .bytesOf(
                                "show",
                                repository.commit() + ":"
                                        + repository
                                                .root()
                                                .relativize(file)
                                                .toString()
                                                .replace(File.separatorChar, '/')));
    }

    public InFile in(SourceFile file) {
        return file.isInArchive() ? InFile.NONE : byFile.computeIfAbsent(file.path(), path -> compare(file));
    }

    private InFile compare(SourceFile file) {
        Path path = realPathOf(file.path());
        Repository repository = repositoryOf(path);
        if (repository == null || !repository.files().contains(path) || file.lineCount() > MOST_LINES) {
            return InFile.NONE;
        }
        List<String> before =
                codeOf(contentAtCommit(path).map(ChangedLines::decoded).orElse(""));
        List<String> after = codeOf(file.content().text());
        InFile found = new InFile(new BitSet(), new BitSet());
        for (Diffs.Change change : Diffs.changes(before, after, String::equals)) {
            IntStream.range(change.newFrom(), change.newTo())
                    .filter(index -> !after.get(index).isEmpty())
                    .forEach(index -> found.changed().set(index + 1));
            long deleted = before.subList(change.oldFrom(), change.oldTo()).stream()
                    .filter(line -> !line.isEmpty())
                    .count();
            if (deleted > 0
                    && after.subList(change.newFrom(), change.newTo()).stream().allMatch(String::isEmpty)) {
                found.besideDeletion().set(Math.max(1, change.newFrom()), change.newTo() + 2);
            }
        }
        return found;
    }

    private static String decoded(byte[] file) {
        try {
            return TextFile.read(new ByteArrayInputStream(file)).text();
        } catch (IOException tooLarge) {
            return "";
        }
    }

    /** A change of indentation or of a comment's own lines changes no behaviour. */
    private static List<String> codeOf(String text) {
        return text.lines()
                .map(String::strip)
                .map(line -> Patterns.matches(line, "(//|/\\*|\\*( |/|$)).*") ? "" : line)
                .toList();
    }

    private static Path realPathOf(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException gone) {
            return path.toAbsolutePath();
        }
    }

    private @Nullable Repository repositoryOf(Path file) {
        Path folder = file.getParent();
        while (folder != null && !Files.exists(folder.resolve(".git"))) {
            folder = folder.getParent();
        }
        // Git has the last word, because its settings may hide that repository. It is asked once for each.
        return folder == null
                ? null
                : repositories
                        .computeIfAbsent(
                                folder,
                                key -> new Git(requireNonNull(file.getParent()))
                                        .textOf("rev-parse", "--show-toplevel")
                                        .map(root -> open(realPathOf(Path.of(root.replaceFirst("\\R$", ""))))))
                        .orElse(null);
    }

    private @Nullable Repository open(Path root) {
        Git git = new Git(root);
        if (!since.isEmpty()) {
            Optional<String> commit = commitOf(git, since);
            isSinceUnknown = commit.isEmpty();
            return commit.map(id -> against(root, id, since)).orElse(null);
        }
        String head = commitOf(git, "HEAD").orElse(null);
        Repository uncommitted = head == null ? null : against(root, head, "HEAD");
        if (uncommitted == null || !uncommitted.files().isEmpty()) {
            return uncommitted;
        }
        for (String branch : List.of("origin/HEAD", "main", "master", "origin/main", "origin/master")) {
            Optional<String> fork = git.textOf("merge-base", "HEAD", branch).map(String::strip);
            if (fork.isPresent() && !fork.get().equals(head)) {
                String name = git.textOf("rev-parse", "--abbrev-ref", branch)
                        .orElse(branch)
                        .strip();
                return against(root, fork.get(), name);
            }
            if (fork.isPresent()) {
                break;
            }
        }
        return commitOf(git, "HEAD~1").map(id -> against(root, id, "HEAD~1")).orElse(null);
    }

    private static Optional<String> commitOf(Git git, String name) {
        return name.startsWith("-")
                ? Optional.empty()
                : git.textOf("rev-parse", "--verify", "--quiet", name + "^{commit}")
                        .map(String::strip);
    }

    private static Repository against(Path root, String commit, String label) {
        Git git = new Git(root);
        String names = git.textOf("diff", "--name-only", "--no-renames", "-z", commit, "--")
                        .orElse("")
                + git.textOf("ls-files", "--others", "--exclude-standard", "-z").orElse("");
        return new Repository(
                root,
                commit,
                label,
                Stream.of(names.split("\0"))
                        .filter(name -> SOURCE.matcher(name).matches())
                        .map(root::resolve)
                        .collect(Collectors.toCollection(LinkedHashSet::new)));
    }
}
