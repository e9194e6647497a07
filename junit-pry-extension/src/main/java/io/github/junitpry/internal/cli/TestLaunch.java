package io.github.junitpry.internal.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.jupiter.TestPattern;
import io.github.junitpry.internal.settings.Jdk;
import io.github.junitpry.internal.settings.UserFolders;
import io.github.junitpry.internal.source.ClassFinder;
import io.github.junitpry.internal.source.ClassPath;
import io.github.junitpry.internal.text.Mistake;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** All that it takes to start the JVM of one test. */
record TestLaunch(String className, String pattern, List<Path> classPath, Path folder, List<String> jvmFlags) {
    /** By name, because this JVM has no JUnit to load it with. */
    private static final String TEST_MAIN = "io.github.junitpry.internal.cli.TestMain";

    /** {@code typed} is the test as the user named it. */
    TestLaunch(String className, String typed, List<Path> classPath, Path folder) {
        this(
                className,
                className
                        + typed.replaceFirst(
                                "^.*?" + Pattern.quote(ClassFinder.simpleName(className))
                                        + "(\\.java|\\.kt)?(?=[.$]\\p{Lu}|[#:]|$)|^[^#:]*",
                                ""),
                classPath,
                folder,
                new ArrayList<>());
    }

    static TestLaunch on(String classPath, String test) throws IOException, InterruptedException {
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
        TestPattern pattern = new TestPattern(test);
        Function<Predicate<Path>, List<String>> named = kind -> entries.stream()
                .filter(kind)
                .flatMap(entry -> ClassPath.list(entry).stream())
                .filter(name -> !name.contains("$") && pattern.isIn(name))
                .distinct()
                .toList();
        List<String> inFolders = named.apply(Files::isDirectory);
        String className = theOnly(
                inFolders.isEmpty() ? named.apply(Files::isRegularFile) : inFolders,
                Function.identity(),
                test,
                "on the class path");
        return new TestLaunch(
                className,
                test,
                JUnitJars.completing(entries, null),
                Path.of("").toAbsolutePath());
    }

    static <T> T theOnly(List<T> found, Function<T, String> name, String test, String where) {
        if (found.isEmpty()) {
            throw new Mistake("there is no test " + test + " " + where
                    + ". Name one as CartTest, CartTest#total or CartTest.java:17.");
        }
        if (found.size() > 1) {
            throw new Mistake(test + " could be any of these. Add its package or folder:"
                    + found.stream().map(each -> "\n  " + name.apply(each)).collect(joining()));
        }
        return found.get(0);
    }

    /** Returns the exit code. */
    int run(Map<String, String> properties) throws IOException, InterruptedException {
        Path self = requireNonNull(ClassPath.locationOf(TestLaunch.class));
        if (!String.valueOf(self.getFileName()).matches("(?!junit-pry-extension).*\\.jar")) {
            throw new Mistake("this jar has no agent in it. Use bin/pry, or pry.jar.");
        }
        List<String> arguments = new ArrayList<>(List.of("-ea", "-javaagent:" + self));
        arguments.addAll(jvmFlags);
        properties.forEach((key, value) -> arguments.add("-D" + key + "=" + value));
        Stream<Path> others = classPath.stream()
                .filter(entry -> !String.valueOf(entry.getFileName()).matches("junit-pry-(agent|extension)-.*\\.jar"));
        arguments.addAll(List.of(
                "-cp", ClassPath.join(Stream.concat(others, Stream.of(self)).toList()), TEST_MAIN, className, pattern));

        // A long class path does not fit into one argument of a command line.
        Path file = UserFolders.runtime().resolve(ProcessHandle.current().pid() + ".args");
        file.toFile().deleteOnExit();
        Files.write(
                file,
                arguments.stream()
                        .map(word -> '"'
                                + word.replace("\\", "\\\\")
                                        .replace("\"", "\\\"")
                                        .replace("\n", "\\n")
                                + '"')
                        .toList(),
                Charset.forName(System.getProperty("native.encoding", "UTF-8")));
        Process jvm = new ProcessBuilder(Jdk.tool("java"), "@" + file)
                .directory(folder.toFile())
                .inheritIO()
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(jvm::destroy));
        return jvm.waitFor();
    }
}
