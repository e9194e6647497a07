package io.github.junitpry.internal.project;

import io.github.junitpry.internal.base.settings.Jdk;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A JVM that the build starts for tests.
 *
 * @param properties those that the test runner sets once the JVM is up
 * @param parameters JUnit's configuration parameters
 * @param environment what the build adds to the variables that it was started with
 * @param tests the classes that it runs, where the build tells
 */
public record TestJvm(
        Path java,
        int version,
        Path folder,
        List<String> flags,
        List<Path> classPath,
        Map<String, String> properties,
        Map<String, String> parameters,
        Map<String, String> environment,
        List<String> unsetVariables,
        List<String> tests) {
    private static final String MODULE_PATH = "--module-path=";

    static TestJvm of(Section section) {
        return new TestJvm(
                section.path(),
                Integer.parseInt("0" + section.text("version")),
                section.path("folder"),
                section.all("flag"),
                section.paths("class-path"),
                section.pairs("property"),
                section.pairs("parameter"),
                section.pairs("set"),
                section.all("unset"),
                section.all("test"));
    }

    /** For a class path that no build tool gave. */
    public static TestJvm plain(List<Path> classPath) {
        return new TestJvm(
                Path.of(Jdk.tool("java")),
                Runtime.version().feature(),
                Path.of("").toAbsolutePath(),
                List.of("-ea"),
                classPath,
                Map.of(),
                Map.of(),
                Map.of(),
                List.of(),
                List.of());
    }

    public TestJvm withFlags(List<String> others) {
        return new TestJvm(
                java, version, folder, others, classPath, properties, parameters, environment, unsetVariables, tests);
    }

    public List<Path> modulePath() {
        return flags.stream()
                .filter(flag -> flag.startsWith(MODULE_PATH))
                .flatMap(flag -> Stream.of(flag.substring(MODULE_PATH.length()).split(File.pathSeparator)))
                .map(Path::of)
                .toList();
    }
}
