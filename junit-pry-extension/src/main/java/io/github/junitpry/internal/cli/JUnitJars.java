package io.github.junitpry.internal.cli;

import io.github.junitpry.internal.build.LocalRepository;
import io.github.junitpry.internal.source.ClassPath;
import io.github.junitpry.internal.text.Mistake;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Adds the launcher and engine that Surefire would add, in the project's own version. */
final class JUnitJars {
    /** Has Maven download an artifact. */
    interface Fetcher {
        void fetch(String coordinates) throws IOException, InterruptedException;
    }

    private JUnitJars() {}

    static List<Path> completing(List<Path> classPath, @Nullable Fetcher fetcher)
            throws IOException, InterruptedException {
        List<Path> all = new ArrayList<>(classPath);
        Optional<Path> platform = find(all, "junit-platform-commons");
        Optional<Path> jupiter = find(all, "junit-jupiter-api");
        if (platform.isPresent() && jupiter.isPresent()) {
            add(all, "org.junit.platform", "junit-platform-launcher", platform.get(), fetcher);
            add(all, "org.junit.platform", "junit-platform-engine", platform.get(), fetcher);
            add(all, "org.junit.jupiter", "junit-jupiter-engine", jupiter.get(), fetcher);
        } else if (classPath.stream()
                .noneMatch(entry -> ClassPath.list(entry).contains("org.junit.platform.launcher.Launcher"))) {
            throw new Mistake("JUnit Jupiter is not on the test's class path. junit-pry needs JUnit 5.10 or later.");
        }
        return all;
    }

    private static Optional<Path> find(List<Path> classPath, String artifact) {
        return classPath.stream()
                .filter(entry -> String.valueOf(entry.getFileName()).matches(artifact + "-\\d.*\\.jar"))
                .findFirst();
    }

    /** {@code sibling} is a jar of the same version, which also shows where the local repository is. */
    private static void add(
            List<Path> classPath, String group, String artifact, Path sibling, @Nullable Fetcher fetcher)
            throws IOException, InterruptedException {
        if (find(classPath, artifact).isPresent()) {
            return;
        }
        String version = String.valueOf(sibling.getFileName())
                .replaceFirst("^.*?-(?=\\d)", "")
                .replaceFirst("\\.jar$", "");
        Path repository = sibling.resolve("../../../../../..").normalize();
        Supplier<Optional<Path>> local = () -> LocalRepository.findIn(repository, group, artifact, version, "jar")
                .or(() -> LocalRepository.find(group, artifact, version, "jar"));
        String coordinates = group + ":" + artifact + ":" + version;
        if (local.get().isEmpty() && fetcher != null) {
            fetcher.fetch(coordinates);
        }
        classPath.add(local.get().orElseThrow(() -> new Mistake("the class path lacks " + coordinates + ". Add it.")));
    }
}
