package io.github.junitpry.internal.build;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds artifacts that Maven has already fetched. */
public final class LocalRepository {
    private LocalRepository() {}

    /** With no version, as when a BOM gives it, the one that was fetched last. */
    public static Optional<Path> find(String group, String artifact, @Nullable String version, String extension) {
        Path root = Path.of(System.getProperty(
                "localRepository",
                Path.of(System.getProperty("user.home", ""), ".m2", "repository")
                        .toString()));
        return findIn(root, group, artifact, version, extension);
    }

    public static Optional<Path> findIn(
            Path root, String group, String artifact, @Nullable String version, String extension) {
        File folder = new File(root.toFile(), group.replace('.', '/') + "/" + artifact);
        return Stream.of(version != null ? new String[] {version} : requireNonNullElse(folder.list(), new String[0]))
                .map(each -> new File(folder, each + "/" + artifact + "-" + each + "." + extension))
                .filter(File::isFile)
                .max(Comparator.comparingLong(File::lastModified))
                .map(File::toPath);
    }
}
