package it.support;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs Windows programs of a scratch project under Wine, on the Windows JDK that {@code -Dit.windows.jdk} names. */
public final class Wine {
    private static final String JDK = System.getProperty("it.windows.jdk", "");

    private Wine() {}

    /** Skips the test where there is no Wine, or no such JDK. */
    public static Project project(Path scratch) throws IOException {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> new File(folder, "wine").canExecute()),
                "there is no wine on the PATH");
        assumeTrue(Files.isRegularFile(Path.of(JDK, "bin/java.exe")), "-Dit.windows.jdk names no JDK 17 for Windows");
        Project project = new Project(scratch);
        project.environment.replaceAll((name, folder) -> path(folder));
        project.environment.put("JAVA_HOME", path(JDK));
        project.environment.put("WINEDEBUG", "-all");
        Optional.ofNullable(System.getenv("WINEPREFIX"))
                .ifPresent(prefix -> project.environment.put("WINEPREFIX", prefix));
        return project;
    }

    public static String path(Object unixPath) {
        return "Z:" + unixPath.toString().replace('/', '\\');
    }

    public static String classPath(List<Path> entries) {
        return entries.stream().map(Wine::path).collect(joining(";"));
    }

    /** Runs a line of cmd.exe in a console. */
    public static Child shell(Project project, String line) throws IOException {
        Path batch = Files.createTempFile(project.root, "line", ".cmd");
        Files.writeString(batch, "@" + line + "\r\n");
        return inConsole(project, "cmd", "/c", batch.getFileName().toString());
    }

    public static Child pry(Project project, String arguments) throws IOException {
        return shell(project, "\"" + path(Jars.PRY) + ".cmd\" " + arguments);
    }

    /** With no cmd.exe around it, because Ctrl-C ends that of Wine. */
    public static Child java(Project project, String... arguments) throws IOException {
        return inConsole(
                project,
                Stream.concat(Stream.of(JDK + "/bin/java.exe", "-XX:TieredStopAtLevel=1"), Stream.of(arguments))
                        .toArray(String[]::new));
    }

    private static Child inConsole(Project project, String... words) throws IOException {
        String command = Stream.of(words).map(word -> "'" + word + "'").collect(joining(" "));
        ProcessBuilder builder = project.command(
                "script",
                "-qfec", // Wine makes the terminal raw only at the first read, and keys may come before that.
                "trap : INT; stty rows 500 cols 1000 -icrnl -echo; wine " + command,
                "/dev/null");
        builder.environment().put("SHELL", "/bin/sh");
        return new Child(builder);
    }
}
