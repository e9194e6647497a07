package io.github.junitpry.internal.cli;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.build.Pom;
import io.github.junitpry.internal.jupiter.TestPattern;
import io.github.junitpry.internal.settings.Jdk;
import io.github.junitpry.internal.settings.UserFolders;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.TextFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The module that holds a test, in a build that need not know of junit-pry. */
final class MavenProject {
    private static final String DEPENDENCY_PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:";
    private static final String SUREFIRE = "maven-surefire-plugin";
    private static final String CLASS_PATH = "target/junit-pry/class-path";
    private static final String STAMP = "target/junit-pry/stamp";

    private record TestFile(Path module, Path file, String className) {}

    private final Path root;
    private final TestFile test;
    private final String typed;
    private final Map<Path, Pom> modules;

    private MavenProject(Path root, Map<Path, Pom> modules, TestFile test, String typed) {
        this.root = root;
        this.modules = modules;
        this.test = test;
        this.typed = typed;
    }

    static MavenProject around(Path here, String typed) throws IOException {
        Path nearest = Stream.iterate(here, Objects::nonNull, Path::getParent)
                .filter(folder -> Files.exists(folder.resolve("pom.xml")))
                .findFirst()
                .orElseThrow(() ->
                        new Mistake("there is no pom.xml here or above. Go to a Maven project, or give --class-path."));
        Path root = nearest;
        Map<Path, Pom> modules = new Pom(nearest).reactor();
        for (Path above = nearest.getParent(); above != null; above = above.getParent()) {
            Map<Path, Pom> wider = Files.exists(above.resolve("pom.xml")) ? new Pom(above).reactor() : Map.of();
            if (wider.containsKey(nearest)) {
                root = above;
                modules = wider;
            }
        }
        TestPattern pattern = new TestPattern(typed);
        String path = typed.replaceFirst("(#.*|:\\d+)$", "");
        List<TestFile> found = new ArrayList<>();
        for (Path module : modules.keySet()) {
            for (Path sources : requireNonNull(modules.get(module)).testSourceFolders()) {
                for (Path file : Fingerprint.filesUnder(sources)) {
                    String className = sources.relativize(file)
                            .toString()
                            .replaceFirst("\\.\\w+$", "")
                            .replace(File.separatorChar, '.');
                    boolean isMeant = path.contains("/")
                            ? file.equals(here.resolve(path).normalize()) || file.endsWith(path)
                            : pattern.isIn(className);
                    found.addAll(
                            isMeant && file.toString().matches(".*\\.(java|kt)")
                                    ? List.of(new TestFile(module, file, className))
                                    : List.of());
                }
            }
        }
        List<TestFile> near =
                found.stream().filter(each -> each.module().equals(nearest)).toList();
        return new MavenProject(
                root,
                modules,
                TestLaunch.theOnly(
                        near.isEmpty() ? found : near,
                        each -> here.relativize(each.file()).toString(),
                        typed,
                        "in " + root),
                typed);
    }

    TestLaunch launch() throws IOException, InterruptedException {
        Path module = test.module();
        Path stamp = module.resolve(STAMP);
        if (!Files.exists(stamp)
                || !Files.exists(module.resolve(CLASS_PATH))
                || !Files.readString(stamp).equals(fingerprint())) {
            Files.deleteIfExists(stamp);
            FileTime began = FileTime.from(Instant.now());
            System.err.println("pry: building " + module.getFileName() + " with Maven");
            maven(Stream.concat(
                            Stream.of(
                                    "process-test-classes",
                                    DEPENDENCY_PLUGIN + "build-classpath",
                                    "-Dmdep.outputFile=" + CLASS_PATH,
                                    "-Dmaven.test.skip=false"),
                            module.equals(root)
                                    ? Stream.of()
                                    : Stream.of("-pl", root.relativize(module).toString(), "-am"))
                    .toList());
            // What was edited while Maven ran may not have been compiled.
            Files.writeString(stamp, Fingerprint.anyNewer(inputs(), began) ? "" : fingerprint());
        }
        TestLaunch launch = new TestLaunch(
                test.className(),
                typed,
                JUnitJars.completing(
                        classPath(),
                        artifact -> maven(List.of("-N", DEPENDENCY_PLUGIN + "get", "-Dartifact=" + artifact))),
                module);
        Pom pom = requireNonNull(modules.get(module));
        launch.jvmFlags().add("-Dbasedir=" + module);
        Pattern.compile("(?:\"[^\"]*\"|\\S)+")
                .matcher(pom.setting(SUREFIRE, "argLine", "argLine").orElse(""))
                .results()
                .map(word -> word.group().replace("\"", ""))
                .filter(flag -> !flag.matches(".*([$@]\\{|junit-pry-agent).*"))
                .forEach(launch.jvmFlags()::add);
        pom.entries(SUREFIRE, "systemPropertyVariables")
                .forEach(property -> launch.jvmFlags().add("-D" + property.getKey() + "=" + property.getValue()));
        return launch;
    }

    private List<Path> classPath() throws IOException {
        Stream<Path> own = Stream.of("target/test-classes", "target/classes").map(test.module()::resolve);
        String libraries =
                TextFile.read(test.module().resolve(CLASS_PATH)).text().strip();
        return Stream.concat(
                        own,
                        Stream.of(libraries.split(File.pathSeparator))
                                .filter(entry -> !entry.isEmpty())
                                .map(Path::of))
                .toList();
    }

    /** Every POM, and the sources of this module and of the siblings that it uses. */
    private List<Path> inputs() throws IOException {
        List<Path> classPath = classPath();
        List<Path> inputs =
                new ArrayList<>(List.of(root.resolve(".mvn"), UserFolders.home().resolve(".m2/settings.xml")));
        for (Path module : modules.keySet()) {
            inputs.add(module.resolve("pom.xml"));
            if (classPath.stream().anyMatch(entry -> entry.startsWith(module.resolve("target")))) {
                inputs.add(module.resolve("src"));
                inputs.addAll(requireNonNull(modules.get(module)).customSourceFolders());
            }
        }
        return inputs;
    }

    private String fingerprint() throws IOException {
        return Jdk.home() + "\n"
                + Fingerprint.of(
                        Stream.concat(inputs().stream(), classPath().stream()).toList());
    }

    private void maven(List<String> arguments) throws IOException, InterruptedException {
        Path wrapper = root.resolve("mvnw");
        List<String> command =
                new ArrayList<>(List.of(Files.isExecutable(wrapper) ? wrapper.toString() : "mvn", "-B", "-q"));
        command.addAll(arguments);
        Process maven;
        try {
            maven = new ProcessBuilder(command)
                    .directory(root.toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            throw new Mistake(
                    "cannot start Maven (" + e.getMessage() + "). Put mvn on the PATH, or give --class-path.");
        }
        maven.getOutputStream().close();
        byte[] output = maven.getInputStream().readAllBytes();
        if (maven.waitFor() != 0) {
            System.err.write(output);
            throw new Mistake("the build failed, so the test was not run. Fix what Maven says above.");
        }
    }
}
