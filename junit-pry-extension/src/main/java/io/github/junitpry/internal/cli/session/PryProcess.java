package io.github.junitpry.internal.cli.session;

import io.github.junitpry.internal.base.settings.Jdk;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.project.source.ClassPath;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Starts and ends another {@code pry}, for a server whose own standard streams carry a protocol. */
public final class PryProcess {
    private static final String MAIN = "io.github.junitpry.internal.cli.Main";
    private static final Duration GRACE = Duration.ofSeconds(3);
    private static final int POLL_MILLIS = 10;

    private PryProcess() {}

    public static ProcessBuilder in(Path folder, List<String> arguments) {
        if (!Files.isDirectory(folder)) {
            throw new UserException("cwd is " + folder.toAbsolutePath()
                    + ", which is no folder. Give one of a Maven or Gradle project.");
        }
        List<String> command = new ArrayList<>(List.of(
                Jdk.tool("java"),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                String.valueOf(ClassPath.locationOf(PryProcess.class)),
                MAIN));
        command.addAll(arguments);
        return new ProcessBuilder(command).directory(folder.toFile());
    }

    /** Ends it and all that it has started. They get a moment to put back what they have changed. */
    public static void kill(Process process) {
        List<ProcessHandle> all = Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .toList();
        all.forEach(ProcessHandle::destroy);
        for (long end = System.nanoTime() + GRACE.toNanos();
                all.stream().anyMatch(ProcessHandle::isAlive) && end - System.nanoTime() > 0; ) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
        all.forEach(ProcessHandle::destroyForcibly);
    }
}
