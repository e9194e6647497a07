package io.github.junitpry.internal.debug.reload;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.project.BuildToolException;
import io.github.junitpry.internal.project.source.ClassPath;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.project.source.Sources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** One compilation by the build tool, into its own folders. */
record ToolCompilation(Workspace project, Sources sources, Class<?> home) {
    private static final int LINES_SHOWN = 30;

    /** What Maven and Gradle print after the errors is the same for every failure. */
    private static final Pattern GENERAL_ADVICE =
            Pattern.compile("(?m)^(\\[ERROR] (-> \\[Help|To see the full)|\\* Try:)");

    static Path classesOf(Class<?> home) {
        return requireNonNullElse(ClassPath.locationOf(home), Path.of("").toAbsolutePath());
    }

    /** A failure is a {@link UserException}. {@code starting} gets the tool's name. */
    void run(Consumer<String> starting) throws IOException {
        Path testFile = sources.of(home)
                .filter(file -> !file.isInArchive())
                .map(SourceFile::path)
                .orElse(null);
        try (ClassBackup backup = new ClassBackup(
                project.outputs().stream().map(ClassOutput::location).toList())) {
            try {
                sources.build().compile(classesOf(home), testFile, starting);
            } catch (BuildToolException failure) {
                backup.restoreDeleted();
                throw new UserException(failure.getMessage() + ", so nothing was loaded." + errorsIn(failure.output()));
            } catch (InterruptedException e) {
                backup.restoreDeleted();
                Thread.currentThread().interrupt();
                throw new UserException("interrupted while the build tool was compiling, so nothing was loaded.");
            }
        }
    }

    private static String errorsIn(String output) {
        return GENERAL_ADVICE
                .split(output.replaceAll("\\e\\[[\\d;]*m", ""), 2)[0]
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("WARNING: ") && !line.matches("\\s+at .*"))
                .distinct()
                .limit(LINES_SHOWN)
                .map(line -> "\n" + line)
                .collect(joining());
    }
}
