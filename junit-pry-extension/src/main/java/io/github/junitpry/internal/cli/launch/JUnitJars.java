package io.github.junitpry.internal.cli.launch;

import io.github.junitpry.internal.base.settings.UserFolders;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.project.BroughtEngine;
import io.github.junitpry.internal.project.TestJvm;
import io.github.junitpry.internal.project.source.ClassPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Ensures that a test's class path has a launcher and an engine: those of its own JUnit version, which not every build
 * adds, or ours for a build that does not use the Platform.
 */
final class JUnitJars {
    /** Has the build tool download an artifact, if it can. */
    interface Fetcher {
        void fetch(String coordinates) throws IOException, InterruptedException;
    }

    private static final String OTHER_ENGINES =
            "junit-vintage-engine|testng-engine|spock-core|cucumber-junit-platform-engine|kotest-runner-junit\\w*(-jvm)?";

    private final List<Path> classPath;
    private final List<Path> modulePath;
    private final Fetcher fetcher;

    private JUnitJars(TestJvm jvm, Fetcher fetcher) {
        this.classPath = new ArrayList<>(jvm.classPath());
        this.modulePath = jvm.modulePath();
        this.fetcher = fetcher;
    }

    static List<Path> completing(TestJvm jvm, Fetcher fetcher) throws IOException, InterruptedException {
        JUnitJars jars = new JUnitJars(jvm, fetcher);
        Optional<Path> platform = jars.find("junit-platform-commons").findFirst();
        Optional<Path> jupiter = jars.find("junit-jupiter-api").findFirst();
        // Kotest brings Jupiter's API, and has no use for its engine.
        boolean usesAnother = jars.find(OTHER_ENGINES).findAny().isPresent()
                && jars.find("junit-jupiter-engine").findAny().isEmpty();
        if (platform.isPresent() && usesAnother) {
            if (versionOf(platform.get()).matches("1\\.[0-7]\\..*")) {
                throw new UserException("the test runs on the JUnit Platform " + versionOf(platform.get())
                        + ". junit-pry needs 1.8 or later for it.");
            }
            jars.add("org.junit.platform", "junit-platform-launcher", platform.get());
            // Surefire 3.6 gives a JUnit 4 build the engine, and keeps this on its provider's own path.
            jars.add("org.opentest4j", "opentest4j", "1.3.0", repositoryOf(platform.get(), 3));
        } else if (platform.isPresent() && jupiter.isPresent()) {
            if (versionOf(jupiter.get()).matches("5\\.\\d\\..*")) {
                throw new UserException(
                        "the test runs on JUnit " + versionOf(jupiter.get()) + ". junit-pry needs 5.10 or later.");
            }
            jars.add("org.junit.platform", "junit-platform-launcher", platform.get());
            jars.add("org.junit.platform", "junit-platform-engine", platform.get());
            jars.add("org.junit.jupiter", "junit-jupiter-engine", jupiter.get());
        } else if (jars.classPath.stream()
                        .noneMatch(entry -> ClassPath.list(entry).contains("org.junit.platform.launcher.Launcher"))
                && !jars.bringEngines()) {
            throw new UserException(
                    "the test's class path has no JUnit, no TestNG and no engine of the JUnit Platform.");
        }
        return jars.classPath;
    }

    private boolean bringEngines() throws IOException, InterruptedException {
        boolean isBrought = false;
        for (BroughtEngine engine : BroughtEngine.values()) {
            Path framework = find(engine.framework()).findFirst().orElse(null);
            if (framework == null) {
                continue;
            }
            if (engine == BroughtEngine.JUNIT_4 && !versionOf(framework).matches("4\\.1[2-9].*")) {
                if (find(BroughtEngine.TESTNG.framework()).findAny().isPresent()) {
                    continue;
                }
                throw new UserException("the test runs on JUnit " + versionOf(framework)
                        + ", and the engine that junit-pry brings for it needs 4.12 or later. Use junit:junit:4.13.2.");
            }
            isBrought = true;
            for (String coordinates : engine.artifacts()) {
                String[] parts = coordinates.split(":", -1);
                add(parts[0], parts[1], parts[2], repositoryOf(framework, engine == BroughtEngine.JUNIT_4 ? 1 : 2));
            }
        }
        return isBrought;
    }

    /** {@code groupDepth} is the number of parts in the name of the jar's group. */
    private static Path repositoryOf(Path jar, int groupDepth) {
        return jar.resolve("../".repeat(3 + groupDepth)).normalize();
    }

    /** {@code artifact} is a regular expression. */
    private Stream<Path> find(String artifact) {
        Pattern jar = Pattern.compile("(" + artifact + ")-\\d.*\\.jar");
        return Stream.concat(modulePath.stream(), classPath.stream())
                .filter(entry ->
                        jar.matcher(String.valueOf(entry.getFileName())).matches());
    }

    private static String versionOf(Path jar) {
        return String.valueOf(jar.getFileName())
                .replaceFirst("^.*?-(?=\\d)", "")
                .replaceFirst("\\.jar$", "");
    }

    /** {@code sibling} is a jar of the same version, which also shows where the local repository is. */
    private void add(String group, String artifact, Path sibling) throws IOException, InterruptedException {
        add(group, artifact, versionOf(sibling), repositoryOf(sibling, 3));
    }

    private void add(String group, String artifact, String version, Path repository)
            throws IOException, InterruptedException {
        // An old Surefire brings a launcher from before the oldest JUnit that we run on.
        classPath.removeAll(find(artifact)
                .filter(jar -> group.equals("org.junit.platform")
                        && versionOf(jar).matches("1\\.\\d\\..*")
                        && !versionOf(jar).equals(version))
                .toList());
        if (find(artifact).findAny().isPresent()) {
            return;
        }
        String name =
                group.replace('.', '/') + "/" + artifact + "/" + version + "/" + artifact + "-" + version + ".jar";
        Supplier<Optional<Path>> local =
                () -> Stream.of(repository, UserFolders.home().resolve(".m2/repository"))
                        .map(each -> each.resolve(name))
                        .filter(Files::isRegularFile)
                        .findFirst();
        String coordinates = group + ":" + artifact + ":" + version;
        if (local.get().isEmpty()) {
            fetcher.fetch(coordinates);
        }
        classPath.add(
                local.get().orElseThrow(() -> new UserException("the class path lacks " + coordinates + ". Add it.")));
    }
}
