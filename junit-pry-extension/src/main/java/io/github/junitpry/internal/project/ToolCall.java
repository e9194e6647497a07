package io.github.junitpry.internal.project;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.settings.Jdk;
import io.github.junitpry.internal.base.thread.Signal;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One invocation of a build tool, with a temporary folder for its answer. */
final class ToolCall implements AutoCloseable {
    static final boolean ON_WINDOWS = File.separatorChar == '\\';
    private static final Duration PATIENCE_OF_A_PROMPT = Duration.ofMinutes(3);

    private final Path scratch = Files.createTempDirectory("junit-pry-build");
    private final ProcessBuilder builder = new ProcessBuilder().redirectErrorStream(true);
    private final Thread cleanUp = new Thread(this::end, "junit-pry clean-up");
    private final String tool;
    private volatile @Nullable Process process;
    private String output = "";

    ToolCall(String tool, Path folder) throws IOException {
        this.tool = tool;
        builder.directory(folder.toFile());
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    /** The words that start the nearest wrapper script. One that has lost its mode in a download still works. */
    static Optional<List<String>> wrapper(Path from, Path root, String script, String onWindows) {
        return BuildTool.upFrom(from)
                .takeWhile(folder -> folder.startsWith(root))
                .map(folder -> folder.resolve(ON_WINDOWS ? onWindows : script))
                .filter(Files::isRegularFile)
                .findFirst()
                .map(file -> ON_WINDOWS || Files.isExecutable(file)
                        ? List.of(file.toString())
                        : List.of("sh", file.toString()));
    }

    static byte[] resource(String name) throws IOException {
        try (InputStream in = requireNonNull(ToolCall.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        }
    }

    Path scratch() {
        return scratch;
    }

    Map<String, String> environment() {
        return builder.environment();
    }

    String output() {
        return output;
    }

    /** {@code fromAPrompt} limits the wait: a test must not hang on a tool that does. */
    Description run(List<String> command, boolean fromAPrompt)
            throws BuildToolException, IOException, InterruptedException {
        Path log = scratch.resolve("log");
        Process started;
        try {
            started = builder.command(command).redirectOutput(log.toFile()).start();
        } catch (IOException e) {
            throw new BuildToolException(
                    "there is no " + command.get(0) + " to start. Put " + tool + " on the PATH", "");
        }
        process = started;
        started.getOutputStream().close();
        if (!started.waitFor((fromAPrompt ? PATIENCE_OF_A_PROMPT : Signal.FOR_EVER).toSeconds(), TimeUnit.SECONDS)) {
            throw new BuildToolException(
                    tool + " gave no answer within " + PATIENCE_OF_A_PROMPT.toMinutes() + " minutes", "");
        }
        output = new String(Files.readAllBytes(log), Jdk.nativeEncoding());
        if (started.exitValue() != 0) {
            throw new BuildToolException("the build failed", output);
        }
        StringBuilder answer = new StringBuilder();
        for (Path file : FileTree.under(scratch).keySet()) {
            answer.append(file.toString().endsWith(".part") ? Files.readString(file) : "");
        }
        return Description.parse(answer.toString());
    }

    @Override
    public void close() {
        end();
        try {
            Runtime.getRuntime().removeShutdownHook(cleanUp);
        } catch (IllegalStateException exiting) {
            // The hook does the same.
        }
    }

    private void end() {
        Process started = process;
        if (started != null && started.isAlive()) {
            started.descendants().forEach(ProcessHandle::destroy);
            started.destroy();
        }
        FileTree.delete(scratch);
    }
}
