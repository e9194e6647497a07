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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Prepares tests on a class path that the user gave. */
record ClassPathSetUp(String classPath, TestChoice choice) implements TestSetUp {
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
    public List<TestLaunch> prepare() throws IOException, InterruptedException {
        TestJvm jvm = TestJvm.plain(inputs());
        Set<String> classes = new LinkedHashSet<>();
        List<String> features = new ArrayList<>();
        List<String> patterns = new ArrayList<>();
        for (String typed : choice.typed()) {
            String file = typed.replaceFirst("(#.*|:\\d+)$", "");
            if (file.endsWith(".feature") && new File(file).isFile()) {
                features.add(new File(file).getAbsolutePath());
                patterns.add(typed);
                continue;
            }
            List<String> found = classesOf(typed, jvm);
            classes.addAll(found);
            patterns.add(TestChoice.isWildcard(typed) ? typed : found.get(0) + new TestPattern(typed).withinClass());
        }
        return List.of(new TestLaunch(
                new Selection(List.copyOf(classes), features, patterns, false),
                jvm,
                JUnitJars.completing(jvm, coordinates -> {}),
                Description.NONE));
    }

    private static List<String> classesOf(String typed, TestJvm jvm) {
        TestPattern pattern = new TestPattern(typed);
        Function<Predicate<Path>, List<String>> named = kind -> jvm.classPath().stream()
                .filter(kind)
                .flatMap(entry -> ClassPath.list(entry).stream())
                .filter(name -> !name.contains("$") && pattern.isIn(name))
                .distinct()
                .toList();
        List<String> inFolders = named.apply(Files::isDirectory);
        List<String> found = inFolders.isEmpty() ? named.apply(Files::isRegularFile) : inFolders;
        return TestChoice.isWildcard(typed) && !found.isEmpty()
                ? found
                : List.of(TestSource.theOnly(found, Function.identity(), typed, "on the class path"));
    }
}
