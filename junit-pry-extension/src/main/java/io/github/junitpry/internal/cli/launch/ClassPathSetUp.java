package io.github.junitpry.internal.cli.launch;

import io.github.junitpry.internal.junit.due.TestPattern;
import io.github.junitpry.internal.project.Description;
import io.github.junitpry.internal.project.TestJvm;
import io.github.junitpry.internal.project.source.ClassPath;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Prepares a test on a class path that the user gave. {@code typed} is its name as given. */
record ClassPathSetUp(String classPath, String typed) implements TestSetUp {
    @Override
    public List<Path> inputs() {
        List<Path> entries = new ArrayList<>();
        for (String entry : classPath.split(File.pathSeparator, -1)) {
            File[] jars = entry.endsWith("*")
                    ? new File(entry.replaceFirst("\\*$", "."))
                            .listFiles(file -> file.getName().endsWith(".jar"))
                    : null;
            Stream.of(jars != null ? jars : new File[] {new File(entry)})
                    .sorted()
                    .map(file -> file.toPath().toAbsolutePath().normalize())
                    .forEach(entries::add);
        }
        return entries;
    }

    @Override
    public TestLaunch prepare() throws IOException, InterruptedException {
        TestJvm jvm = TestJvm.plain(inputs());
        TestPattern pattern = new TestPattern(typed);
        Function<Predicate<Path>, List<String>> named = kind -> jvm.classPath().stream()
                .filter(kind)
                .flatMap(entry -> ClassPath.list(entry).stream())
                .filter(name -> !name.contains("$") && pattern.isIn(name))
                .distinct()
                .toList();
        List<String> inFolders = named.apply(Files::isDirectory);
        String className = TestSource.theOnly(
                inFolders.isEmpty() ? named.apply(Files::isRegularFile) : inFolders,
                Function.identity(),
                typed,
                "on the class path");
        return new TestLaunch(
                className,
                className + pattern.withinClass(),
                jvm,
                JUnitJars.completing(jvm, coordinates -> {}),
                Description.NONE);
    }
}
