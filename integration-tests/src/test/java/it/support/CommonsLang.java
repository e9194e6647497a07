package it.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** commons-lang3 and its published tests, unpacked as project code. */
public final class CommonsLang {
    private static final String ARTIFACT = "org.apache.commons:commons-lang3:3.17.0";

    /** Left out: those that take minutes by design, or whose result depends on the clock or on chance. */
    private static final String UNSTEADY =
            ".*(StopWatch|RandomStringUtils|RandomUtils|FastDateParser_TimeZoneStrategy|LockingVisitors|TimedSemaphore|CircuitBreaker|Perf|Concurrency).*";

    private CommonsLang() {}

    public static Project unpack(Path scratch) throws IOException, InterruptedException {
        Project project = new Project(scratch).onJUnit("5.14.5");
        Map<String, String> folders = Map.of(
                "",
                "target/classes",
                "-tests",
                "target/test-classes",
                "-sources",
                "src/main/java",
                "-test-sources",
                "src/test/java");
        for (Path jar : Maven.fetch(
                scratch,
                ARTIFACT,
                ARTIFACT + ":tests",
                ARTIFACT + ":sources",
                ARTIFACT + ":test-sources",
                "org.junit-pioneer:junit-pioneer:1.9.1",
                "org.hamcrest:hamcrest:3.0",
                "org.apache.commons:commons-text:1.12.0",
                "org.easymock:easymock:5.4.0")) {
            String name = jar.getFileName().toString();
            if (name.startsWith("commons-lang3")) {
                Jars.unpack(jar, project.path(folders.get(name.replaceAll(".*\\d|\\.jar", ""))));
            } else if (!name.matches("junit-(jupiter|platform).*")) {
                project.libraries.add(jar);
            }
        }
        project.jvmFlags.remove("-XX:TieredStopAtLevel=1");
        Stream.of("lang", "lang.reflect", "util", "time", "time.chrono")
                .forEach(name -> project.jvmFlags.add("--add-opens=java.base/java." + name + "=ALL-UNNAMED"));
        return project;
    }

    /** The command that runs the suite. */
    public static ProcessBuilder suite(Project project) {
        ProcessBuilder junit = project.junit();
        junit.command()
                .addAll(List.of(
                        "--reports-dir=reports", "--include-classname=.*Test", "--exclude-classname=" + UNSTEADY));
        return junit;
    }

    /** Runs the suite, and gives each test's outcome. */
    public static Map<String, String> results(Project project) throws IOException, InterruptedException {
        ProcessBuilder junit =
                suite(project).redirectOutput(project.path("output").toFile());
        Files.deleteIfExists(project.path("reports/TEST-junit-jupiter.xml"));
        Process process = junit.redirectErrorStream(true).start();
        try {
            assertThat(process.waitFor(30, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        Map<String, String> outcomes = new TreeMap<>();
        for (String test : project.read("reports/TEST-junit-jupiter.xml").split("<testcase ", -1)) {
            Matcher id = Pattern.compile("unique-id: (.*\\[(?:method|test-template-invocation|dynamic-test):.*)")
                    .matcher(test);
            if (id.find()) {
                outcomes.put(
                        id.group(1),
                        test.contains("<skipped")
                                ? "skipped"
                                : test.contains("<failure") || test.contains("<error") ? "failed" : "passed");
            }
        }
        return outcomes;
    }

    public static Map<String, String> resultsWithoutUs(Project project) throws IOException, InterruptedException {
        List<Path> ours = List.of(Jars.EXTENSION, Jars.AGENT);
        project.libraries.removeAll(ours);
        try {
            return results(project);
        } finally {
            project.libraries.addAll(0, ours);
        }
    }
}
