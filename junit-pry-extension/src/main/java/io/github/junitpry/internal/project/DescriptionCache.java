package io.github.junitpry.internal.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.internal.base.settings.Jdk;
import io.github.junitpry.internal.base.settings.UserFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Caches one answer of a build tool among the user's files, until anything that it depends on changes. */
public final class DescriptionCache {
    private static final Duration KEPT_FOR = Duration.ofDays(30);
    private static final int LARGEST_BUILD_FILE = 1 << 18;
    private static final Pattern READ_BY_THE_TOOLS =
            Pattern.compile("JAVA_HOME|JAVA_OPTS|(MAVEN|GRADLE)_(ARGS|OPTS|CONFIG|USER_HOME)|ORG_GRADLE_PROJECT_.*");

    private final String name;
    private final boolean coversBuilding;

    /** {@code coversBuilding} makes it stale once there is anything to build, and not only once the build's files change. */
    public DescriptionCache(List<?> question, boolean coversBuilding) {
        this.name = digest(question.toString());
        this.coversBuilding = coversBuilding;
    }

    /** Empty if there is none, or it is stale. */
    public Optional<Description> read() {
        try {
            String[] parts = Files.readString(folder().resolve(name)).split("\n", 2);
            Description description = Description.parse(parts[parts.length - 1]);
            return parts[0].equals(stamp(description)) ? Optional.of(description) : Optional.empty();
        } catch (IOException | IllegalArgumentException absentOrDamaged) {
            return Optional.empty();
        }
    }

    /** {@code asked} is when the tool was started: it may not have seen what was edited after that. */
    public void write(Description description, Instant asked) {
        try {
            Path folder = folder();
            Instant expired = Instant.now().minus(KEPT_FOR);
            FileTree.under(folder).forEach((file, facts) -> {
                if (facts.lastModifiedTime().toInstant().isBefore(expired)) {
                    FileTree.delete(file);
                }
            });
            if (!FileTree.anyChangedSince(coversBuilding ? description.inputs() : description.buildFiles(), asked)) {
                Path next = Files.writeString(
                        Files.createTempFile(folder, name, ""), stamp(description) + "\n" + description.text());
                Files.move(next, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException unwritable) {
            // The tool is asked again next time.
        }
    }

    /** A description holds the tests' properties, and those may be passwords. */
    private static Path folder() throws IOException {
        return UserFolders.privateFolder(UserFolders.cache().resolve("builds"));
    }

    private String stamp(Description description) throws IOException {
        List<Path> files = new ArrayList<>(coversBuilding ? description.inputs() : description.buildFiles());
        for (TestJvm jvm : description.jvms()) {
            files.add(jvm.java());
            files.addAll(jvm.classPath());
            files.addAll(jvm.modulePath());
        }
        // A class path that is gone would fail the next compilation, and a new download mends that.
        long present = description.compileSteps().stream()
                .flatMap(step -> Stream.concat(step.classPath().stream(), step.processorPath().stream()))
                .distinct()
                .filter(Files::exists)
                .count();
        return digest(List.of(
                        Jdk.home(),
                        String.valueOf(getClass().getPackage().getImplementationVersion()),
                        FileTree.fingerprint(files),
                        present,
                        variablesUsedBy(description))
                .toString());
    }

    /** The environment variables that the tools read, and those that the build's files name. */
    private static Map<String, String> variablesUsedBy(Description description) throws IOException {
        StringBuilder text = new StringBuilder();
        for (Path root : description.buildFiles()) {
            for (Map.Entry<Path, BasicFileAttributes> file :
                    FileTree.under(root).entrySet()) {
                if (file.getValue().size() < LARGEST_BUILD_FILE
                        && file.getKey().toString().matches(".*\\.(xml|config|gradle|kts?|groovy|properties)")) {
                    text.append(new String(Files.readAllBytes(file.getKey()), ISO_8859_1));
                }
            }
        }
        Map<String, String> variables = new TreeMap<>(System.getenv());
        variables
                .keySet()
                .removeIf(name -> !READ_BY_THE_TOOLS.matcher(name).matches()
                        && Stream.of("env." + name, "'" + name + "'", '"' + name + '"')
                                .allMatch(use -> text.indexOf(use) < 0));
        return variables;
    }

    private static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString();
    }
}
