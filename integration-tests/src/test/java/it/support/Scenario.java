package it.support;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;

/**
 * A project, what is typed at its prompt, and what must follow.
 *
 * <pre>
 * result: 1 passed, 0 failed   then ", 1 aborted" or ", 1 skipped" if there are any
 * set: KEY=VALUE               a junit.pry setting; also jvm: FLAG, env: KEY=VALUE, javac: FLAGS
 * junit: all                   run on each version of JUnit, or on the one named. Any but the default is heavy.
 * engine: ID                   runs that engine's tests, in place of Jupiter's
 * library: GROUP:ARTIFACT:V    on the class path, with what it needs. Such a scenario is heavy.
 * kotlin: VERSION              Maven compiles src/test/kotlin with it. A library compiles Groovy.
 * jdk: N                       needs at least that JDK
 * prints: REGEX                in the run's output; lacks: REGEX is not
 * file: PATH REGEX             in that file afterwards
 * --- NAME                     a file, as Project writes it
 * --- session
 * &gt; INPUT                   in which {label} is a line's number. No error may follow but an expected one.
 * &#64;label                   the last stop shown; &#64;none if there is none
 * =&gt; VALUE                  that very line
 * ~ REGEX                      matches; ! REGEX does not
 * </pre>
 */
public final class Scenario {
    private record Step(String input, List<String> expected) {}

    private final String head;
    private final Map<String, String> sections = new LinkedHashMap<>();

    public Scenario(String text) {
        String[] parts = text.split("(?m)^--- ", -1);
        head = parts[0];
        Stream.of(parts).skip(1).map(part -> part.split("\n", 2)).forEach(part -> sections.put(part[0], part[1]));
    }

    public List<String> junitVersions() {
        return all("junit").isEmpty()
                ? List.of(Jars.JUNIT)
                : all("junit").contains("all") ? Jars.JUNIT_VERSIONS : all("junit");
    }

    private List<String> all(String key) {
        return head.lines()
                .filter(line -> line.startsWith(key + ": "))
                .map(line -> line.substring(key.length() + 2))
                .toList();
    }

    public void verify(Project project) throws IOException, InterruptedException {
        all("jdk").forEach(least -> assumeTrue(Runtime.version().feature() >= Integer.parseInt(least)));
        for (Map.Entry<String, String> file : sections.entrySet()) {
            project.write(file.getKey(), file.getValue());
        }
        all("set").stream()
                .map(pair -> withLines(pair, project).split("=", 2))
                .forEach(pair -> project.set(pair[0], pair[1]));
        all("env").stream().map(pair -> pair.split("=", 2)).forEach(pair -> project.environment.put(pair[0], pair[1]));
        project.jvmFlags.addAll(all("jvm"));
        all("engine").forEach(id -> project.engine = id);
        addLibraries(project);
        project.compile(all("javac").stream()
                .flatMap(flags -> Stream.of(flags.split(" ")))
                .toArray(String[]::new));
        compileGroovy(project);
        List<Step> steps = steps(project);
        if (sections.containsKey("session")) {
            project.script(steps.stream().skip(1).map(Step::input).toArray(String[]::new));
        }
        String output = project.run();

        SoftAssertions softly = new SoftAssertions();
        List<String> replies = replies(project.read("transcript"), steps);
        for (int i = 0; i < replies.size(); i++) {
            for (String expected : steps.get(i).expected()) {
                if (!holds(expected, replies.get(i), project)) {
                    softly.fail("after `%s` expected `%s` in:%n%s", steps.get(i).input(), expected, replies.get(i));
                }
            }
        }
        softly.assertThat(replies.size() - 1).as("inputs read").isEqualTo(steps.size() - 1);
        softly.assertThat(Project.resultOf(output))
                .as("result in %s", project.root)
                .isEqualTo(all("result").get(0));
        all("prints")
                .forEach(regex -> softly.assertThat(finds(withLines(regex, project), output))
                        .as("prints %s in:%n%s", regex, output.replaceAll("(?s)\nFailures \\(.*", ""))
                        .isTrue());
        Stream.concat(all("lacks").stream(), Stream.of("fault of ours|stop was left out|were not explained"))
                .forEach(regex -> softly.assertThat(finds(regex, output))
                        .as("prints %s", regex)
                        .isFalse());
        for (String entry : all("file")) {
            String[] parts = entry.split(" ", 2);
            softly.assertThat(project.read(parts[0])).containsPattern("(?m)" + parts[1]);
        }
        Files.writeString(project.path("output"), output);
        softly.assertAll();
    }

    public boolean isHeavy() {
        return !all("library").isEmpty();
    }

    private void addLibraries(Project project) throws IOException, InterruptedException {
        if (isHeavy()) {
            Maven.fetch(project.root.getParent(), all("library").toArray(String[]::new)).stream()
                    .filter(jar -> !jar.getFileName().toString().matches("junit-(jupiter|platform).*"))
                    .forEach(project.libraries::add);
        }
        for (String version : all("kotlin")) {
            Project build = new Project(project.root.getParent());
            build.write(
                    "pom.xml",
                    Maven.pom(
                            "",
                            Maven.pryDependency()
                                    + all("library").stream()
                                            .map(Maven::dependency)
                                            .collect(joining()),
                            """
<plugin><groupId>org.jetbrains.kotlin</groupId><artifactId>kotlin-maven-plugin</artifactId><version>%s</version>
<executions><execution><goals><goal>test-compile</goal></goals>
<configuration><jvmTarget>17</jvmTarget><sourceDirs><dir>src/test/kotlin</dir></sourceDirs></configuration></execution></executions></plugin>
""".formatted(version)));
            Maven.build(build, "test-compile", "-Dkotlin.compiler.daemon=false");
        }
    }

    private void compileGroovy(Project project) throws IOException, InterruptedException {
        ProcessBuilder groovyc =
                project.java("org.codehaus.groovy.tools.FileSystemCompiler", "-d", "target/test-classes");
        if (groovyc.command()
                .addAll(sections.keySet().stream()
                        .filter(name -> name.endsWith(".groovy"))
                        .toList())) {
            new Child(groovyc).endsWith(0);
        }
    }

    private static String withLines(String text, Project project) {
        return Pattern.compile("(?<![#$\\w\\])])\\{([a-z][a-z-]{2,})}")
                .matcher(text)
                .replaceAll(label -> project.placeOf(label.group(1)).replaceFirst(".*:", ""));
    }

    private List<Step> steps(Project project) {
        List<Step> steps = new ArrayList<>(List.of(new Step("(start)", new ArrayList<>())));
        for (String line :
                withLines(sections.getOrDefault("session", ""), project).lines().toList()) {
            if (line.startsWith(">")) {
                steps.add(new Step(line.replaceFirst("> ?", ""), new ArrayList<>()));
            } else if (!line.isBlank()) {
                steps.get(steps.size() - 1).expected().add(line);
            }
        }
        steps.stream()
                .filter(step -> step.expected().stream().noneMatch(line -> line.contains("error")))
                .forEach(step -> step.expected().add("! ^error: "));
        return steps;
    }

    private static List<String> replies(String transcript, List<Step> steps) {
        List<String> replies = new ArrayList<>(List.of(""));
        Pattern echo = Pattern.compile("(?:\\[\\d+] pry\\(.*?\\)(?:@\\d+)?(?::\\d+)?|>)[>*] (.*)");
        for (String line : transcript.lines().toList()) {
            Matcher typed = echo.matcher(line);
            if (typed.matches()
                    && replies.size() < steps.size()
                    && typed.group(1)
                            .strip()
                            .equals(steps.get(replies.size()).input().strip())) {
                replies.add("");
            } else {
                replies.set(replies.size() - 1, replies.get(replies.size() - 1) + line + "\n");
            }
        }
        return replies;
    }

    private static boolean holds(String expected, String reply, Project project) {
        if (expected.startsWith("@")) {
            String last = Pattern.compile("(?m)^From: (?:\\S*/)?(\\S+:\\d+) ")
                    .matcher(reply)
                    .results()
                    .map(header -> header.group(1))
                    .reduce("none", (earlier, later) -> later);
            return last.equals(expected.equals("@none") ? "none" : project.placeOf(expected.substring(1)));
        }
        return expected.startsWith("=> ")
                ? reply.lines().anyMatch(expected::equals)
                : finds(expected.substring(2), reply) == expected.startsWith("~");
    }

    private static boolean finds(String regex, String text) {
        return Pattern.compile(regex, Pattern.MULTILINE).matcher(text).find();
    }
}
