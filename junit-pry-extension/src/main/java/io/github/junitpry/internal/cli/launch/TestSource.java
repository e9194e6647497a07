package io.github.junitpry.internal.cli.launch;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.junit.due.TestPattern;
import io.github.junitpry.internal.project.BuildTool;
import io.github.junitpry.internal.project.FileTree;
import io.github.junitpry.internal.project.MavenTool;
import io.github.junitpry.internal.project.source.SourceRoots;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** The source file of a test that the user named. A feature file has its own name in place of a class's. */
record TestSource(Path file, String className) {
    private static final List<String> OTHER_TOOLS =
            List.of("build.xml", "BUILD", "BUILD.bazel", "MODULE.bazel", "build.sbt", "build.mill", "build.sc");

    static BuildTool toolAround(Path here) {
        return BuildTool.around(here).orElseThrow(() -> noBuild(here));
    }

    /** One, unless the class's name has a wildcard. */
    static List<TestSource> find(Path here, String typed) throws IOException {
        BuildTool tool = toolAround(here);
        List<TestSource> found = under(tool.module(), here, typed);
        found = found.isEmpty() && !tool.root().equals(tool.module()) ? under(tool.root(), here, typed) : found;
        found = preferring(
                found, each -> !tool.root().relativize(each.file).toString().matches(".*\\b(resources|src.main)\\b.*"));
        if (TestChoice.isWildcard(typed) && !found.isEmpty()) {
            // Integration tests may need what only a whole build starts.
            return preferring(found, each -> !MavenTool.isForFailsafe(each.file));
        }
        found = preferring(found, each -> each.tool().module().equals(tool.module()));
        return List.of(theOnly(found, each -> here.relativize(each.file).toString(), typed, "in " + tool.root()));
    }

    boolean isFeature() {
        return className.endsWith(".feature");
    }

    /** Tests with equal answers get one JVM from the build. */
    List<Object> kind() {
        return List.of(
                tool().module(),
                tool().module().relativize(file).toString().replaceFirst("^(src.[^/\\\\]+)?.*", "$1"),
                MavenTool.isForFailsafe(file));
    }

    static List<TestSource> under(Path folder, Path here, String typed) throws IOException {
        TestPattern pattern = new TestPattern(typed);
        String path = typed.replaceFirst("(#.*|:\\d+)$", "").replace('\\', '/');
        List<TestSource> found = new ArrayList<>();
        Path named = path.contains("/") ? here.resolve(new File(path).toPath()) : folder;
        for (Path file : FileTree.under(Files.isRegularFile(named) ? named.normalize() : folder)
                .keySet()) {
            String name = String.valueOf(file.getFileName());
            String stem = name.substring(0, Math.max(0, name.lastIndexOf('.')));
            boolean isFeature = name.endsWith(".feature") && path.endsWith(".feature");
            if (isFeature || (name.matches(".*\\.(java|kt|groovy)") && pattern.mayBeInFile(stem))) {
                String className = isFeature ? name : SourceRoots.packagePrefixOf(file) + stem;
                if (path.contains("/")
                        ? FileTree.real(file).equals(FileTree.real(here.resolve(path))) || file.endsWith(path)
                        : pattern.isIn(className)) {
                    found.add(new TestSource(file, className));
                }
            }
        }
        return found;
    }

    private static UserException noBuild(Path here) {
        return new UserException("there is no pom.xml or build.gradle here or above"
                + OTHER_TOOLS.stream()
                        .filter(name -> Files.isRegularFile(here.resolve(name)))
                        .findFirst()
                        .map(name -> ", and " + name + " is for a build tool that pry cannot ask")
                        .orElse("")
                + ". Go to a Maven or Gradle project, or give --class-path.");
    }

    private static List<TestSource> preferring(List<TestSource> all, Predicate<TestSource> better) {
        return all.stream().anyMatch(better) ? all.stream().filter(better).toList() : all;
    }

    static <T> T theOnly(List<T> found, Function<T, String> name, String test, String where) {
        if (found.isEmpty()) {
            throw new UserException(
                    "there is no test " + test + " " + where
                            + ". Name one as CartTest, CartTest#total or CartTest.java:17, or several as Cart*Test or by their package.");
        }
        if (found.size() > 1) {
            throw new UserException(test + " could be any of these. Add its package or folder:"
                    + found.stream().map(each -> "\n  " + name.apply(each)).collect(joining()));
        }
        return found.get(0);
    }

    BuildTool tool() {
        return BuildTool.around(file).orElseThrow();
    }
}
