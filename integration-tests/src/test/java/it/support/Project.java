package it.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** A scratch project in Maven's layout, with a space in its path. */
public final class Project {
    private static final String MAIN_IMPORTS = "import java.util.*; import java.util.function.*;";
    private static final String TEST_IMPORTS =
            " import io.github.junitpry.*; import org.junit.jupiter.api.*; import org.junit.jupiter.params.*;"
                    + " import org.junit.jupiter.params.provider.*; import static org.junit.jupiter.api.Assertions.*;";

    public final Path root;
    public final List<Path> libraries = new ArrayList<>(List.of(Jars.EXTENSION, Jars.AGENT));
    public final List<String> jvmFlags = new ArrayList<>(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-ea"));
    public final Map<String, String> environment = new HashMap<>();
    public String engine = "junit-jupiter";

    private final Map<String, String> labels = new HashMap<>();
    private Path junit = Jars.junit(Jars.JUNIT);

    public Project(Path scratch) throws IOException {
        root = Files.createDirectories(scratch.resolve("my shop"));
        libraries.addAll(Jars.testLibraries());
        environment.put("XDG_CONFIG_HOME", root.resolve("config").toString());
        environment.put("XDG_STATE_HOME", root.resolve("state").toString());
        environment.put("XDG_CACHE_HOME", root.resolve("cache").toString());
        environment.put("PRY_RUNTIME_DIR", scratch.resolve("run").toString());
    }

    public Project onJUnit(String version) {
        junit = Jars.junit(version);
        return this;
    }

    public Project set(String setting, Object value) {
        jvmFlags.add("-Djunit.pry." + setting + "=" + value);
        return this;
    }

    /** A bare {@code Name.java} goes to the package {@code shop}, among the tests if its name says so. */
    public Path path(String name) {
        boolean isBare = name.matches("\\w+\\.java");
        return root.resolve(
                isBare ? "src/" + (name.matches(".*(Test|IT).java") ? "test" : "main") + "/java/shop/" + name : name);
    }

    /** Java that leaves out its package gets it, and the usual imports, on a first line. {@code //@name} labels a line. */
    public Project write(String name, String content) throws IOException {
        Path file = path(name);
        String text = content;
        if (name.endsWith(".java")
                && !name.endsWith("-info.java")
                && !content.startsWith("package ")
                && !name.matches(".*/java/\\w+\\.java")) {
            text = "package shop; " + MAIN_IMPORTS
                    + (root.relativize(file).toString().contains("src/test") ? TEST_IMPORTS : "") + "\n" + content;
        }
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            Matcher label = Pattern.compile("//@([\\w-]+)").matcher(lines.get(i));
            while (label.find()) {
                labels.put(label.group(1), file.getFileName() + ":" + (i + 1));
            }
        }
        Files.createDirectories(file.getParent());
        Files.writeString(file, text.replaceAll(" *//@[\\w-]+", ""));
        return this;
    }

    public String read(String name) throws IOException {
        return Files.exists(path(name)) ? new String(Files.readAllBytes(path(name)), UTF_8) : "";
    }

    /** As in {@code CartTest.java:17}. */
    public String placeOf(String label) {
        return requireNonNull(labels.get(label), label);
    }

    /** With no flags, as Maven does. */
    public Project compile(String... flags) throws IOException {
        for (String tree : List.of("main", "test")) {
            Path output = Files.createDirectories(
                    root.resolve(tree.equals("main") ? "target/classes" : "target/test-classes"));
            List<String> arguments = new ArrayList<>(
                    flags.length == 0 ? List.of("-g", "-encoding", "UTF-8", "-proc:none") : List.of(flags));
            arguments.addAll(List.of("-d", output.toString(), "-cp", classPath()));
            try (Stream<Path> files = Files.walk(Files.createDirectories(root.resolve("src/" + tree + "/java")))) {
                if (arguments.addAll(files.map(Path::toString)
                        .filter(file -> file.endsWith(".java"))
                        .toList())) {
                    ByteArrayOutputStream errors = new ByteArrayOutputStream();
                    int status = ToolProvider.getSystemJavaCompiler()
                            .run(null, errors, errors, arguments.toArray(String[]::new));
                    assertThat(status).as("%s", errors.toString(UTF_8)).isZero();
                }
            }
        }
        return this;
    }

    public String classPath() {
        return Jars.join(Stream.concat(
                        Stream.of(root.resolve("target/test-classes"), root.resolve("target/classes"), junit),
                        libraries.stream())
                .toList());
    }

    /** A command in this project's folder, with none of the user's own settings and no sign of CI. */
    public ProcessBuilder command(String... words) {
        ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(List.of(words))).directory(root.toFile());
        builder.environment()
                .keySet()
                .removeIf(name -> !name.matches("(?i)PATH|HOME|MAVEN_(HOME|CONFIG|ARGS|OPTS)|.*_PROXY"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("LANG", "C.UTF-8");
        builder.environment().putAll(environment);
        return builder;
    }

    public ProcessBuilder java(String... arguments) {
        ProcessBuilder builder = command(Jars.tool("java"), "-cp", classPath());
        builder.command().addAll(jvmFlags);
        builder.command().addAll(List.of(arguments));
        return builder;
    }

    public ProcessBuilder junit() {
        return java(
                "org.junit.platform.console.ConsoleLauncher",
                "execute",
                "--scan-classpath=target/test-classes",
                "--include-engine=" + engine,
                "--details=summary",
                "--disable-banner",
                "--disable-ansi-colors");
    }

    public ProcessBuilder pry(String... arguments) {
        ProcessBuilder builder = command(Jars.PRY.toString());
        builder.command().addAll(List.of(arguments));
        return builder;
    }

    /** Takes the prompt's inputs from a file, and keeps a transcript. */
    public Project script(String... inputs) throws IOException {
        Files.write(path("script"), List.of(inputs));
        return set("script", path("script")).set("transcript", path("transcript"));
    }

    /** Runs the tests with no terminal, and returns what they printed. */
    public String run() throws IOException, InterruptedException {
        try (Child child = Child.detached(junit())) {
            child.exitCode();
            return child.output();
        }
    }

    /** As in {@code 2 passed, 1 failed}, then the aborted and skipped ones if there are any. */
    public static String resultOf(String output) {
        ToIntFunction<String> count = what -> Pattern.compile(" (\\d+) (?:" + what + ") +]")
                .matcher(output)
                .results()
                .mapToInt(each -> Integer.parseInt(each.group(1)))
                .sum();
        return count.applyAsInt("tests successful") + " passed, " + count.applyAsInt("tests failed|containers failed")
                + " failed"
                + Stream.of("aborted", "skipped")
                        .filter(kind -> count.applyAsInt("tests " + kind) > 0)
                        .map(kind -> ", " + count.applyAsInt("tests " + kind) + " " + kind)
                        .collect(joining());
    }
}
