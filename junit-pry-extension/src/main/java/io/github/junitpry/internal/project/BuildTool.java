package io.github.junitpry.internal.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The build tool of one module, and the queries that it supports. */
public sealed interface BuildTool permits MavenTool, GradleTool {
    /** That of the nearest folder with a build file, from {@code start} upward. */
    static Optional<BuildTool> around(Path start) {
        return upFrom(start).filter(BuildTool::hasBuildFile).findFirst().map(BuildTool::in);
    }

    /** Where a project has both tools, the one that is running counts, else the only one that has built it, else Maven. */
    private static BuildTool in(Path module) {
        boolean prefersGradle = RunningBuild.isGradle()
                || (Files.isDirectory(module.resolve("build/classes")) && !Files.exists(module.resolve("target")));
        return (GradleTool.builds(module) && (prefersGradle || !MavenTool.builds(module)))
                ? new GradleTool(module)
                : new MavenTool(module);
    }

    static boolean hasBuildFile(Path folder) {
        return MavenTool.builds(folder) || GradleTool.builds(folder);
    }

    static Stream<Path> upFrom(Path start) {
        return Stream.iterate(start, Objects::nonNull, Path::getParent);
    }

    String name();

    Path module();

    /** The outermost folder that may belong to the same build. */
    Path root();

    /** Describes the sources and compilers, as the build that started this JVM has them. It builds and downloads nothing. */
    Description describeSources(RunningBuild running) throws BuildToolException, IOException, InterruptedException;

    /** Compiles the module's tests and what they need, as the build that started this JVM would. It downloads nothing. */
    void compile(RunningBuild running, @Nullable Path testFile)
            throws BuildToolException, IOException, InterruptedException;

    /** The command that builds the project and runs one class of tests. */
    String commandFor(String testClass);

    /** Builds what a test needs, and describes that and the test's JVM. {@code arguments} are the user's, for the tool. */
    Description buildTest(Path testFile, List<String> arguments)
            throws BuildToolException, IOException, InterruptedException;
}
