package io.github.junitpry.internal.project;

import io.github.junitpry.internal.base.settings.StartProperties;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The build that started this JVM, as far as its command line tells. {@code words} is empty if there is none. */
public record RunningBuild(List<String> words) {
    private static final String MAVEN_MAIN = "org.codehaus.plexus.classworlds.launcher.Launcher";
    private static final String GRADLE_MAIN = "org.gradle.launcher.daemon.bootstrap.GradleDaemon";
    private static final Pattern PRY_MAIN = Pattern.compile(".*\\bpry\\.jar");
    private static final Pattern TAKES_A_FILE = Pattern.compile("-s|--settings|-gs|--global-settings|-t|--toolchains");
    private static final Pattern TAKES_A_VALUE = Pattern.compile("-P|--activate-profiles|-D|--define");

    /** These choose tests and stops. They change from run to run, and no compiler. */
    private static final Pattern OF_NO_CONCERN = Pattern.compile("-D(test|it\\.test|junit\\.|surefire\\.).*");

    static RunningBuild find() {
        return new RunningBuild(Stream.iterate(
                        Optional.of(ProcessHandle.current()),
                        Optional::isPresent,
                        each -> each.flatMap(ProcessHandle::parent))
                .flatMap(Optional::stream)
                // This JVM, perhaps a shell, and the tool. A build further up is one that tests this project's build.
                .limit(3)
                .map(process -> List.of(process.info().arguments().orElse(new String[0])))
                .filter(words ->
                        words.contains(MAVEN_MAIN) || words.contains(GRADLE_MAIN) || new RunningBuild(words).isPryRun())
                .findFirst()
                .orElse(List.of()));
    }

    /** Whether this JVM is one of Gradle's test workers. */
    public static boolean isGradle() {
        return !StartProperties.get("org.gradle.test.worker").isEmpty();
    }

    boolean isPryRun() {
        return words.contains("run") && words.stream().anyMatch(PRY_MAIN.asMatchPredicate());
    }

    /** What {@code pry run} was given for the build tool, without what would delete the classes that are in use. */
    List<String> argumentsOfPryRun() {
        return isPryRun()
                ? words.stream()
                        .dropWhile(word -> !word.equals("--"))
                        .skip(1)
                        .filter(word -> !word.equals("clean"))
                        .toList()
                : List.of();
    }

    Optional<Path> mavenHome() {
        return property("maven.home").map(Path::of);
    }

    Optional<Path> gradleHome() {
        return words.stream()
                .filter(word -> word.matches(".*lib.gradle-(daemon-main|launcher)-[^/\\\\]*\\.jar"))
                .findFirst()
                .map(jar -> Path.of(jar).resolve("../..").normalize())
                .filter(home -> Files.isDirectory(home.resolve("bin")));
    }

    /** The profiles, properties and settings that Maven was given. */
    List<String> mavenArguments() {
        List<String> arguments = new ArrayList<>();
        if (!StartProperties.get("localRepository").isEmpty()) {
            arguments.add("-Dmaven.repo.local=" + StartProperties.get("localRepository"));
        }
        Path base = Path.of(property("maven.multiModuleProjectDirectory").orElse(""));
        for (int i = words.contains(MAVEN_MAIN) ? words.indexOf(MAVEN_MAIN) + 1 : words.size(); i < words.size(); i++) {
            String word = words.get(i);
            if (i + 1 < words.size() && TAKES_A_FILE.matcher(word).matches()) {
                arguments.addAll(List.of(word, base.resolve(words.get(++i)).toString()));
            } else if (i + 1 < words.size() && TAKES_A_VALUE.matcher(word).matches()) {
                arguments.add((word.matches("-D|--define") ? "-D" : "-P") + words.get(++i));
            } else if (word.matches("(?s)(-P|-D|--activate-profiles=|--settings=).+")) {
                arguments.add(word);
            }
        }
        arguments.removeIf(OF_NO_CONCERN.asMatchPredicate());
        return arguments;
    }

    private Optional<String> property(String name) {
        String flag = "-D" + name + "=";
        return words.stream()
                .filter(word -> word.startsWith(flag))
                .findFirst()
                .map(word -> word.substring(flag.length()));
    }
}
