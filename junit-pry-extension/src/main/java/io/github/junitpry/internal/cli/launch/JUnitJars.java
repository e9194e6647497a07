package io.github.junitpry.internal.cli.launch;

import io.github.junitpry.internal.base.settings.UserFolders;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.project.TestJvm;
import io.github.junitpry.internal.project.source.ClassPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Ensures that a test's class path has the launcher and engine of its own JUnit version. Not every build adds them. */
final class JUnitJars {
    /** Has the build tool download an artifact, if it can. */
    interface Fetcher {
        void fetch(String coordinates) throws IOException, InterruptedException;
    }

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
        if (platform.isPresent() && jupiter.isPresent()) {
            if (versionOf(jupiter.get()).matches("5\\.\\d\\..*")) {
                throw new UserException(
                        "the test runs on JUnit " + versionOf(jupiter.get()) + ". junit-pry needs 5.10 or later.");
            }
            jars.add("org.junit.platform", "junit-platform-launcher", platform.get());
            jars.add("org.junit.platform", "junit-platform-engine", platform.get());
            jars.add("org.junit.jupiter", "junit-jupiter-engine", jupiter.get());
        } else if (jars.classPath.stream()
                .noneMatch(entry -> ClassPath.list(entry).contains("org.junit.platform.launcher.Launcher"))) {
            throw new UserException(
                    "JUnit Jupiter is not on the test's class path. junit-pry needs JUnit 5.10 or later.");
        }
        return jars.classPath;
    }

    private Stream<Path> find(String artifact) {
        return Stream.concat(modulePath.stream(), classPath.stream()).filter(entry -> {
            String name = String.valueOf(entry.getFileName());
            return name.startsWith(artifact) && name.matches(artifact + "-\\d.*\\.jar");
        });
    }

    private static String versionOf(Path jar) {
        return String.valueOf(jar.getFileName())
                .replaceFirst("^.*?-(?=\\d)", "")
                .replaceFirst("\\.jar$", "");
    }

    /** {@code sibling} is a jar of the same version, which also shows where the local repository is. */
    private void add(String group, String artifact, Path sibling) throws IOException, InterruptedException {
        // An old Surefire brings a launcher from before the oldest JUnit that we run on.
        classPath.removeAll(find(artifact)
                .filter(jar -> versionOf(jar).matches("1\\.\\d\\..*"))
                .toList());
        if (find(artifact).findAny().isPresent()) {
            return;
        }
        String version = versionOf(sibling);
        String name =
                group.replace('.', '/') + "/" + artifact + "/" + version + "/" + artifact + "-" + version + ".jar";
        Supplier<Optional<Path>> local = () -> Stream.of(
                        sibling.resolve("../../../../../..").normalize(),
                        UserFolders.home().resolve(".m2/repository"))
                .map(repository -> repository.resolve(name))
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
