package io.github.junitpry.internal.project.maven;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The first agent of a JVM that Surefire has forked. It writes down how that JVM was started, and ends it. */
public final class ForkRecorder {
    private static final List<String> SET_BY_THE_SHELL = List.of("_", "PWD", "OLDPWD", "SHLVL");
    private static final List<String> SET_FOR_THE_QUESTION =
            List.of("maven.ext.class.path", "maven.test.skip", "maven.build.cache.enabled");

    private ForkRecorder() {}

    public static void premain(@Nullable String unused) throws IOException {
        List<Path> files = surefireFiles(System.getProperty("sun.java.command", ""));
        Properties booter = read(files.get(0));
        List<String> testClassPath = numbered(booter, "classPathUrl.");
        DescriptionPart answer = new DescriptionPart()
                .section(
                        "jvm",
                        ProcessHandle.current().info().command().orElse(System.getProperty("java.home") + "/bin/java"))
                .add("module", System.getenv(DescriptionRequest.MODULE))
                .add("version", Runtime.version().feature())
                .add("folder", Path.of("").toAbsolutePath())
                .add("flag", booter.getProperty("enableAssertions", "true").equals("true") ? "-ea" : null)
                .add("flag", flags())
                .add("class-path", classPath(booter, testClassPath))
                .add("test", numbered(booter, "tc."))
                .add("property", "surefire.test.class.path=" + String.join(File.pathSeparator, testClassPath));
        Properties late = files.size() > 1 ? read(files.get(1)) : new Properties();
        SET_FOR_THE_QUESTION.forEach(late::remove);
        late.forEach((key, value) -> answer.add("property", key + "=" + value));
        Properties parameters = new Properties();
        parameters.load(new StringReader(booter.getProperty("configurationParameters", "")));
        parameters.forEach((key, value) -> answer.add("parameter", key + "=" + value));
        addEnvironment(answer);
        answer.save();
        Runtime.getRuntime().halt(0);
    }

    /** The provider's settings, then the system properties. The JVM has joined the arguments, and a path may hold spaces. */
    private static List<Path> surefireFiles(String command) {
        List<String> words = List.of(command.split(" ", -1));
        List<Path> files = new ArrayList<>();
        File folder = null;
        for (int from = 0; from < words.size(); from++) {
            for (int to = words.size(); to > from; to--) {
                String name = String.join(" ", words.subList(from, to));
                File file = new File(name).isAbsolute() ? new File(name) : new File(folder, name);
                if (file.exists()) {
                    folder = file.isDirectory() ? file : folder;
                    files.addAll(file.isFile() && name.endsWith("tmp") ? List.of(file.toPath()) : List.of());
                    from = to - 1;
                    break;
                }
            }
        }
        return files;
    }

    /** What the environment added will be added again. */
    private static List<String> flags() {
        List<String> flags =
                new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
        Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
                .flatMap(name ->
                        Stream.of(requireNonNullElse(System.getenv(name), "").split("\\s+")))
                .forEach(flags::remove);
        flags.removeIf(flag -> flag.endsWith(DescriptionRequest.JAR));
        return flags;
    }

    /** The project's entries, and those of JUnit that Surefire adds. */
    private static List<String> classPath(Properties booter, List<String> testClassPath) {
        Stream<String> all = System.getProperty("jdk.module.path") != null
                ? Stream.of(System.getProperty("java.class.path", "").split(File.pathSeparator))
                : Stream.concat(testClassPath.stream(), numbered(booter, "surefireClassPathUrl.").stream());
        return all.filter(entry -> testClassPath.contains(entry)
                        || new File(entry).getName().startsWith("junit-"))
                .distinct()
                .toList();
    }

    private static void addEnvironment(DescriptionPart answer) throws IOException {
        Properties maven = read(DescriptionRequest.answerFolder().resolve(ForkDryRun.MAVEN_ENVIRONMENT));
        Set<String> names = new TreeSet<>(maven.stringPropertyNames());
        names.addAll(System.getenv().keySet());
        SET_BY_THE_SHELL.forEach(names::remove);
        for (String name : names) {
            String value = System.getenv(name);
            if (value == null) {
                answer.add("unset", name);
            } else if (!value.equals(maven.getProperty(name))) {
                answer.add("set", name + "=" + value);
            }
        }
    }

    private static List<String> numbered(Properties properties, String prefix) {
        return Stream.iterate(0, i -> properties.containsKey(prefix + i), i -> i + 1)
                .map(i -> properties.getProperty(prefix + i, ""))
                .toList();
    }

    private static Properties read(Path file) throws IOException {
        Properties properties = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            properties.load(in);
        }
        return properties;
    }
}
