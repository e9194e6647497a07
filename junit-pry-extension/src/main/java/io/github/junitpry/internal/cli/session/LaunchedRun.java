package io.github.junitpry.internal.cli.session;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.base.settings.Jdk;
import io.github.junitpry.internal.base.settings.UserFolders;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.project.FileTree;
import io.github.junitpry.internal.remote.wire.Dialer;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A {@code pry run} child process, whose test does not start until this process has connected. */
public final class LaunchedRun {

    private static final Duration GRACE = Duration.ofSeconds(3);
    private static final int POLL_MILLIS = 10;

    private final Path socketFolder;
    private final Process process;
    private final Thread reader;
    private final Thread cleanUp = new Thread(this::kill, "junit-pry clean-up");

    /** {@code arguments} are those of {@code pry run}. {@code output} gets all that it prints. */
    public LaunchedRun(Path folder, boolean stopsAtStart, List<String> arguments, Consumer<String> output)
            throws IOException {
        List<String> command = new ArrayList<>(List.of("run", "--for-client=" + (stopsAtStart ? "START" : "LATER")));
        command.addAll(arguments);
        ProcessBuilder builder = PryProcess.in(folder, command).redirectErrorStream(true);
        // A folder of its own tells this test from any other that is waiting.
        socketFolder = Files.createTempDirectory(UserFolders.runtime(), "");
        builder.environment().put("PRY_RUNTIME_DIR", socketFolder.toString());
        process = builder.start();
        process.getOutputStream().close();
        Runtime.getRuntime().addShutdownHook(cleanUp);
        reader = Background.start("output", () -> copyOutput(output));
    }

    private void copyOutput(Consumer<String> output) {
        char[] buffer = new char[8192];
        try (Reader in = process.inputReader(Jdk.nativeEncoding())) {
            for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
                output.accept(new String(buffer, 0, length));
            }
        } catch (IOException ended) {
            // The exit code tells the rest.
        }
    }

    /** Waits for the build and the test's JVM. Null if the run ends first. */
    Dialer.@Nullable Admitted connect() throws IOException, InterruptedException {
        while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            for (File socketFile : requireNonNullElse(
                    socketFolder.toFile().listFiles((in, name) -> Dialer.isSocketFile(name)), new File[0])) {
                try {
                    return Dialer.dial(socketFile.toPath());
                } catch (IOException notYetOpen) {
                    // The next round tries again.
                }
            }
        }
        return null;
    }

    /** Waits for the end of the run, and a little for the rest of its output. */
    int exitCode() throws InterruptedException {
        int code = process.waitFor();
        reader.join(GRACE.toMillis());
        FileTree.delete(socketFolder);
        try {
            Runtime.getRuntime().removeShutdownHook(cleanUp);
        } catch (IllegalStateException exiting) {
            // The hook has nothing left to do.
        }
        return code;
    }

    void kill() {
        PryProcess.kill(process);
        FileTree.delete(socketFolder);
    }
}
