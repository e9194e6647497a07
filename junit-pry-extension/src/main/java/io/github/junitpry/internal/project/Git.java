package io.github.junitpry.internal.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.internal.base.text.UserException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    /** What a command that only reads prints; empty if it fails, or there is no git. */
    public Optional<byte[]> bytesOf(String... arguments) {
        try {
            ProcessBuilder builder = command(List.of(arguments)).redirectError(ProcessBuilder.Redirect.DISCARD);
            // Neither take the index's lock nor fetch what a partial clone lacks.
            builder.environment()
                    .putAll(Map.of("GIT_OPTIONAL_LOCKS", "0", "GIT_NO_LAZY_FETCH", "1", "GIT_TERMINAL_PROMPT", "0"));
            Process git = builder.start();
            git.getOutputStream().close();
            byte[] output = git.getInputStream().readAllBytes();
            return git.waitFor() == 0 ? Optional.of(output) : Optional.empty();
        } catch (IOException noGit) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }

    public Optional<String> textOf(String... arguments) {
        return bytesOf(arguments).map(bytes -> new String(bytes, UTF_8));
    }
}
