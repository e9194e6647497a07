package io.github.junitpry.internal.debug.fix;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.internal.base.text.UserException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Asks git about the working tree that a folder is in. */
public record Git(Path folder) {
    /** Paths in its arguments are never patterns. */
    public ProcessBuilder command(List<String> arguments) {
        return new ProcessBuilder(
                        Stream.concat(Stream.of("git", "--literal-pathspecs", "--no-pager"), arguments.stream())
                                .toList())
                .directory(folder.toFile());
    }

    /** Throws a {@link UserException} that begins with {@code failure}, and has git's own words. */
    public String output(String failure, List<String> arguments) throws IOException, InterruptedException {
        Process git;
        try {
            git = command(arguments).redirectErrorStream(true).start();
        } catch (IOException missing) {
            throw new UserException(failure + ": git does not start. Put it on the PATH.");
        }
        git.getOutputStream().close();
        String output = new String(git.getInputStream().readAllBytes(), UTF_8);
        if (git.waitFor() != 0) {
            throw new UserException(failure + ": " + output.strip());
        }
        return output;
    }
}
