package io.github.junitpry.internal.project;

import io.github.junitpry.internal.base.settings.StartProperties;
import io.github.junitpry.internal.base.thread.Background;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The build of the project that runs in this JVM. Its tool is queried at most once, and only when there is no other
 * source.
 */
public final class ProjectBuild {
    /** The property in which {@code pry run} names a file with the description that it has. */
    public static final String HANDED_OVER = "junitpry.description";

    private @Nullable Description description;
    private @Nullable String whyUnknown;
    private volatile boolean isSettled = !StartProperties.get(HANDED_OVER).isEmpty();

    /** Whether {@link #describe} has an answer ready. */
    public boolean isSettled() {
        return isSettled;
    }

    /**
     * {@code classes} is a folder or jar of the project. {@code waiting} gets the tool's name if it has to be started.
     * If there is no answer, this gives {@link Description#NONE}.
     */
    public synchronized Description describe(Path classes, Consumer<String> waiting) {
        try {
            description = description != null ? description : find(classes, waiting);
        } catch (InterruptedException e) {
            // Whoever interrupted wants the prompt back. The next question starts over.
            Thread.currentThread().interrupt();
            return Description.NONE;
        } catch (BuildToolException failure) {
            whyUnknown = failure.getMessage() + firstError(failure.output());
            description = Description.NONE;
        } catch (IOException | RuntimeException e) {
            whyUnknown = e.toString();
            description = Description.NONE;
        }
        isSettled = true;
        return description;
    }

    /** Why the build tool gave no answer. Empty if it did, or if there is none. */
    public synchronized Optional<String> whyUnknown() {
        return Optional.ofNullable(whyUnknown);
    }

    private static Description find(Path classes, Consumer<String> waiting)
            throws BuildToolException, IOException, InterruptedException {
        if (!StartProperties.get(HANDED_OVER).isEmpty()) {
            return Description.parse(Files.readString(Path.of(StartProperties.get(HANDED_OVER))));
        }
        BuildTool tool = toolOf(classes).orElse(null);
        if (tool == null) {
            return Description.NONE;
        }
        RunningBuild running = RunningBuild.find();
        DescriptionCache cache = new DescriptionCache(List.of(tool, running.mavenArguments()), false);
        Optional<Description> kept = cache.read();
        if (kept.isPresent()) {
            return kept.get();
        }
        Instant asked = Instant.now();
        Future<?> notice = Background.after(Duration.ofMillis(500), () -> waiting.accept(tool.name()));
        try {
            Description answer = tool.describeSources(running);
            cache.write(answer, asked);
            return answer;
        } finally {
            notice.cancel(false);
        }
    }

    private static Optional<BuildTool> toolOf(Path classes) {
        // Both tools run a module's tests in its folder. The classes may be those of a sibling.
        Path here = Path.of(StartProperties.get("basedir")).toAbsolutePath();
        return BuildTool.hasBuildFile(here) && isTestRunner() ? BuildTool.around(here) : BuildTool.around(classes);
    }

    /** Has the tool compile the project into its usual folders. {@code starting} gets the tool's name. */
    public void compile(Path classes, @Nullable Path testFile, Consumer<String> starting)
            throws BuildToolException, IOException, InterruptedException {
        BuildTool tool = toolOf(classes)
                .orElseThrow(() -> new BuildToolException("there is no build file above " + classes, ""));
        starting.accept(tool.name());
        tool.compile(RunningBuild.find(), testFile);
    }

    /** The command that builds the project and runs a class of tests in a new JVM. Empty if no tool is known to build it. */
    public synchronized Optional<String> commandFor(Path classes, String testClass) {
        return !StartProperties.get(HANDED_OVER).isEmpty()
                ? Optional.of("pry run " + testClass)
                : description == null || description.compileSteps().isEmpty()
                        ? Optional.empty()
                        : toolOf(classes).map(tool -> tool.commandFor(testClass));
    }

    private static boolean isTestRunner() {
        return RunningBuild.isGradle() || !StartProperties.get("basedir").isEmpty();
    }

    private static String firstError(String output) {
        Matcher error = Pattern.compile("(?m)(?:^\\[ERROR] +(?:\\[ERROR] )?|What went wrong:\\R)(\\S.{0,200})")
                .matcher(output);
        return error.find() ? ": " + error.group(1) : "";
    }
}
