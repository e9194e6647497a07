package io.github.junitpry.internal.debug.fix;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.project.Git;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Asks git what has changed in the working tree. */
public final class ChangedFiles {
    private ChangedFiles() {}

    /** There is at least one. */
    public static List<Path> list() throws IOException, InterruptedException {
        Path root = Path.of(git("rev-parse", "--show-toplevel").strip());
        List<Path> files = Stream.of(git("status", "--porcelain", "-z", "--no-renames", "--untracked-files=all")
                        .split("\0"))
                .filter(entry ->
                        entry.length() > 3 && (!entry.startsWith("??") || entry.matches("(?!.*target/).*\\.(java|kt)")))
                .map(entry -> root.resolve(entry.substring(3)))
                .filter(Files::isRegularFile)
                .toList();
        if (files.isEmpty()) {
            throw new UserException("git lists no changed file.");
        }
        return files;
    }

    private static String git(String... arguments) throws IOException, InterruptedException {
        return new Git(Path.of("").toAbsolutePath()).output("git cannot list the changed files", List.of(arguments));
    }
}
