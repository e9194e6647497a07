package io.github.junitpry.internal.debug.fix;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.project.FileTree;
import io.github.junitpry.internal.project.Git;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes a git commit of the given files only. Other staged changes stay staged. */
public final class Commit {
    private static final String FAILURE = "nothing was committed";

    /** Runs git where the user sees its hooks, and gives its status. */
    public interface Runner {
        int run(ProcessBuilder git) throws IOException, InterruptedException;
    }

    private final Git git;
    private final List<Path> files = new ArrayList<>();
    private final List<Path> untracked = new ArrayList<>();

    /** Throws a {@link UserException} unless git sees a change in one of the files. */
    public Commit(Collection<Path> changed) throws IOException, InterruptedException {
        git = new Git(changed.stream()
                .map(Path::getParent)
                .filter(Files::isDirectory)
                .findFirst()
                .orElse(Path.of("").toAbsolutePath()));
        Path root = Path.of(
                git.output(FAILURE, List.of("rev-parse", "--show-toplevel")).strip());
        for (Path file : changed) {
            String status = FileTree.real(file).startsWith(FileTree.real(root))
                    ? git.output(FAILURE, with(List.of(file), "status", "--porcelain", "--untracked-files=all"))
                    : "";
            if (!status.isBlank()) {
                files.add(file);
            }
            if (status.startsWith("??")) {
                untracked.add(file);
            }
        }
        if (files.isEmpty()) {
            throw new UserException(
                    "nothing has been changed from this prompt since the last commit. pin, save-test, edit and reload change files.");
        }
    }

    private static List<String> with(List<Path> paths, String... arguments) {
        return Stream.of(
                        Stream.of(arguments),
                        Stream.of("--"),
                        paths.stream().map(each -> FileTree.real(each).toString()))
                .flatMap(Function.identity())
                .toList();
    }

    public String usualMessage() {
        return "Change "
                + files.stream().map(file -> String.valueOf(file.getFileName())).collect(joining(", "));
    }

    /** Hands over the diff, and then commits it. */
    public void make(String message, Consumer<String> diff, Runner runner) throws IOException, InterruptedException {
        Path messageFile = Files.writeString(Files.createTempFile("junit-pry", ".txt"), message + "\n");
        boolean isDone = false;
        try {
            if (!untracked.isEmpty()) {
                git.output(FAILURE, with(untracked, "add", "--intent-to-add"));
            }
            boolean hasHead = !git.output(FAILURE, List.of("rev-list", "--max-count=1", "--ignore-missing", "HEAD"))
                    .isBlank();
            diff.accept(git.output(
                    FAILURE, with(files, "diff", "--no-color", "--no-ext-diff", hasHead ? "HEAD" : "--patch")));
            isDone = runner.run(git.command(
                            with(files, "commit", "--only", "--cleanup=whitespace", "--file=" + messageFile)))
                    == 0;
        } finally {
            Files.delete(messageFile);
            if (!isDone && !untracked.isEmpty()) {
                git.output(FAILURE, with(untracked, "rm", "--cached", "--quiet"));
            }
        }
        if (!isDone) {
            throw new UserException(
                    FAILURE + ": git or one of its hooks refused, as it says above. The files keep their changes.");
        }
    }
}
