package io.github.junitpry.internal.cli.launch;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.cli.output.ErrorOutput;
import io.github.junitpry.internal.project.BuildTool;
import io.github.junitpry.internal.project.BuildToolException;
import io.github.junitpry.internal.project.Description;
import io.github.junitpry.internal.project.DescriptionCache;
import io.github.junitpry.internal.project.FileTree;
import io.github.junitpry.internal.project.MavenTool;
import io.github.junitpry.internal.project.TestJvm;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Prepares tests of one module of a Maven or Gradle project, which need not depend on junit-pry. The build tool is started only if
 * there may be something to build.
 */
public final class BuildToolSetUp implements TestSetUp {
    private final TestSource source;
    private final BuildTool tool;
    private final Selection selection;
    private final List<String> arguments;
    private @Nullable Description latest;

    /** {@code source} is that of one of the tests, and {@code arguments} are for the build tool. */
    BuildToolSetUp(TestSource source, Selection selection, List<String> arguments) {
        this.source = source;
        this.tool = source.tool();
        this.selection = selection;
        this.arguments = arguments;
    }

    @Override
    public List<Path> inputs() throws IOException {
        if (latest != null) {
            return latest.inputs();
        }
        // The fix for a failed build may be in a file that no description has named.
        return FileTree.under(tool.root()).keySet().stream()
                .filter(file -> tool.root()
                        .relativize(file)
                        .toString()
                        .matches("(.*[/\\\\])?src[/\\\\].*|.*\\.(java|kts?|gradle|toml|properties)|.*pom\\.xml"))
                .toList();
    }

    @Override
    public List<TestLaunch> prepare() throws IOException, InterruptedException {
        latest = null;
        try {
            Description description = describe();
            TestJvm jvm = jvmThatLists(description).orElse(description.jvms().get(0));
            List<Path> classPath = JUnitJars.completing(jvm, this::fetch);
            latest = description;
            description.notes().forEach(ErrorOutput::report);
            return List.of(new TestLaunch(selection, jvm, classPath, description));
        } catch (BuildToolException failure) {
            throw userError(failure);
        }
    }

    private Description describe() throws BuildToolException, IOException, InterruptedException {
        DescriptionCache ofTheFile = cacheFor(source.file(), arguments);
        DescriptionCache ofTheModule = new DescriptionCache(List.of(tool, arguments), true);
        Optional<Description> kept = ofTheFile
                .read()
                .or(() -> ofTheModule.read().filter(each -> jvmThatLists(each).isPresent()));
        if (kept.isPresent()) {
            return kept.get();
        }
        System.err.println("pry: building " + tool.module().getFileName() + " with " + tool.name());
        Instant asked = Instant.now();
        Description description = tool.buildTest(source.file(), arguments);
        ofTheFile.write(description, asked);
        if (description.jvms().stream().anyMatch(jvm -> !jvm.tests().isEmpty())) {
            ofTheModule.write(description, asked);
        }
        return description;
    }

    public static DescriptionCache cacheFor(Path testFile, List<String> arguments) {
        return new DescriptionCache(List.of(testFile, arguments), true);
    }

    private Optional<TestJvm> jvmThatLists(Description description) {
        return description.jvms().stream()
                .filter(jvm -> jvm.tests().contains(source.className()))
                .findFirst();
    }

    private void fetch(String coordinates) throws IOException, InterruptedException {
        try {
            if (tool instanceof MavenTool maven) {
                maven.fetch(coordinates, arguments);
            }
        } catch (BuildToolException failure) {
            throw userError(failure);
        }
    }

    private UserException userError(BuildToolException failure) {
        // The tool's own stack traces tell its user nothing.
        failure.output()
                .lines()
                .filter(line -> !line.matches("(\\[ERROR])?\\s+(at \\S+\\(.*|\\.\\.\\. \\d+ more)"))
                .forEach(System.err::println);
        return new UserException(failure.getMessage()
                + (failure.output().isBlank()
                        ? ", or give --class-path."
                        : ", so the test was not run. Fix what " + tool.name() + " says above."));
    }
}
