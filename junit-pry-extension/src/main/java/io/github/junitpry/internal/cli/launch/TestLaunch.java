package io.github.junitpry.internal.cli.launch;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.settings.Jdk;
import io.github.junitpry.internal.base.settings.UserFolders;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.project.Description;
import io.github.junitpry.internal.project.FileTree;
import io.github.junitpry.internal.project.ProjectBuild;
import io.github.junitpry.internal.project.TestJvm;
import io.github.junitpry.internal.project.source.ClassPath;
import io.github.junitpry.internal.prompt.console.CmdExe;
import io.github.junitpry.internal.prompt.terminal.CtrlC;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything needed to start a JVM for some tests. {@code classPath} is that of {@code jvm}, plus any missing JUnit
 * jars.
 */
public record TestLaunch(Selection selection, TestJvm jvm, List<Path> classPath, Description description) {
    static final String PROPERTY = "property.";
    static final String PARAMETER = "parameter.";

    /** By name, because this JVM has no JUnit to load it with. */
    private static final String TEST_MAIN = "io.github.junitpry.internal.cli.launch.TestMain";

    private static final int OLDEST_JDK = 17;

    /** The file, beside that of the late settings, in which {@link TestMain} leaves its exit code. */
    static final String RESULT = "result";

    /** From here on, an exit code is that of a signal. */
    private static final int SIGNALLED = 128;

    /** Returns the exit code. {@code properties} win over the build's. */
    int run(Map<String, String> properties) throws IOException, InterruptedException {
        return run(properties, null);
    }

    /** For JVMs that live for seconds, in which the optimizing compiler only competes with the test. */
    TestLaunch withQuickStart() {
        List<String> flags = Stream.concat(Stream.of("-XX:TieredStopAtLevel=1"), jvm.flags().stream())
                .toList();
        return new TestLaunch(selection, jvm.withFlags(flags), classPath, description);
    }

    /** A JVM that runs, and the folder of its files. */
    record Started(Process process, Path scratch, Thread hook) {
        void cleanUp() {
            FileTree.delete(scratch);
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException exiting) {
                // The hook does the same.
            }
        }
    }

    Started start(Map<String, String> properties, Consumer<ProcessBuilder> redirect) throws IOException {
        if (jvm.version() < OLDEST_JDK) {
            throw new UserException("the build runs its tests on JDK " + jvm.version() + ", and junit-pry needs "
                    + OLDEST_JDK + " or later. Choose a newer toolchain.");
        }
        Path scratch = Files.createDirectories(
                UserFolders.runtime().resolve(ProcessHandle.current().pid() + "-" + System.nanoTime() + ".run"));
        Path settings = writeLateSettings(scratch.resolve("settings"), properties.keySet());
        ProcessBuilder builder = new ProcessBuilder(
                        jvm.java().toString(), "@" + writeArguments(scratch, settings, properties))
                .directory(Files.createDirectories(FileTree.real(jvm.folder())).toFile());
        redirect.accept(builder);
        jvm.unsetVariables().forEach(builder.environment()::remove);
        builder.environment().putAll(jvm.environment());
        Process process = builder.start();

        Thread cleanUp = new Thread(() -> {
            process.destroy();
            FileTree.delete(scratch);
        });
        Runtime.getRuntime().addShutdownHook(cleanUp);
        return new Started(process, scratch, cleanUp);
    }

    /** {@code output} gets all that the JVM prints, which then has no input. With null it shares this process's. */
    int run(Map<String, String> properties, @Nullable Path output) throws IOException, InterruptedException {
        Started started = start(properties, builder -> {
            if (output == null) {
                builder.inheritIO();
            } else {
                builder.redirectErrorStream(true).redirectOutput(output.toFile());
            }
        });
        Path scratch = started.scratch();
        started.process().getOutputStream().close();
        int exitCode;
        try {
            exitCode = waitFor(started.process());
        } catch (InterruptedException e) {
            started.process().destroy();
            throw e;
        }
        // TestMain deletes that file as it begins.
        boolean began = !Files.exists(scratch.resolve("settings"));
        Path result = scratch.resolve(RESULT);
        String finished = Files.exists(result) ? Files.readString(result) : "";
        started.cleanUp();
        if (!began) {
            throw new UserException("the test's JVM did not start. Check the flags that the build gives it: "
                    + String.join(" ", jvm.flags()));
        }
        if (finished.isEmpty() && exitCode < SIGNALLED) {
            throw new UserException("the test's JVM ended with exit code " + exitCode
                    + " before the tests had, as it does when one calls System.exit. They have no result.");
        }
        return finished.isEmpty() ? exitCode : Integer.parseInt(finished);
    }

    /** The console of Windows sends Ctrl-C to all its processes. It is for the test's JVM to say what it means. */
    private static int waitFor(Process process) throws InterruptedException {
        Runnable restore = CmdExe.IS_THE_SHELL ? CtrlC.divertTo(() -> {}) : () -> {};
        try {
            return process.waitFor();
        } finally {
            restore.run();
        }
    }

    /** What a test runner sets once its JVM is up. */
    private Path writeLateSettings(Path file, Set<String> overridden) throws IOException {
        Properties late = new Properties();
        jvm.properties().forEach((key, value) -> late.setProperty(PROPERTY + key, value));
        overridden.forEach(key -> late.remove(PROPERTY + key));
        jvm.parameters().forEach((key, value) -> late.setProperty(PARAMETER + key, value));
        selection.writeTo(late);
        try (OutputStream out = Files.newOutputStream(file)) {
            late.store(out, null);
        }
        return file;
    }

    /** A long class path does not fit into one argument of a command line. */
    private Path writeArguments(Path scratch, Path settings, Map<String, String> properties) throws IOException {
        Path self = requireNonNull(ClassPath.locationOf(TestLaunch.class));
        if (!String.valueOf(self.getFileName()).matches("(?!junit-pry-extension).*\\.jar")) {
            throw new UserException("this jar has no agent in it. Use bin/pry, or pry.jar.");
        }
        List<String> arguments = new ArrayList<>();
        jvm.flags().stream()
                .filter(flag -> !(flag.startsWith("-javaagent:") && flag.contains("junit-pry-agent")))
                .map(TestLaunch::withoutCoverageFile)
                .forEach(arguments::add);
        arguments.add("-javaagent:" + self);
        if (!description.text().isEmpty()) {
            arguments.add("-D" + ProjectBuild.HANDED_OVER + "="
                    + Files.writeString(scratch.resolve("description"), description.text()));
        }
        properties.forEach((key, value) -> arguments.add("-D" + key + "=" + value));
        Stream<Path> others = classPath.stream()
                .filter(entry -> !String.valueOf(entry.getFileName()).matches("junit-pry-(agent|extension)-.*\\.jar"));
        arguments.addAll(List.of(
                "-cp",
                ClassPath.join(Stream.concat(others, Stream.of(self)).toList()),
                TEST_MAIN,
                settings.toString()));
        String text = arguments.stream()
                .map(word -> '"'
                        + word.replace("\\", "\\\\")
                                .replace("\"", "\\\"")
                                .replace("\n", "\\n")
                                .replace("\r", "\\r")
                        + '"')
                .collect(joining("\n"));
        return Files.write(scratch.resolve("arguments"), text.getBytes(Jdk.nativeEncoding()));
    }

    /** What runs at a prompt is no part of the build's coverage. */
    private static String withoutCoverageFile(String flag) {
        return flag.matches("-javaagent:.*jacoco[^/\\\\]*\\.jar=.*")
                ? flag.replaceAll(",output=\\w+", "") + ",output=none"
                : flag;
    }
}
