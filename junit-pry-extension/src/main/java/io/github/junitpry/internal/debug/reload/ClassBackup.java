package io.github.junitpry.internal.debug.reload;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.project.FileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A copy of the build's class folders. A build that fails may have deleted classes that the running tests have yet to
 * load.
 */
final class ClassBackup implements AutoCloseable {
    private final Path folder = Files.createTempDirectory("junit-pry-classes");
    private final Map<Path, Path> copies = new HashMap<>();

    ClassBackup(List<Path> outputs) throws IOException {
        try {
            for (Path output : outputs) {
                for (Path file : FileTree.under(output).keySet()) {
                    if (file.toString().endsWith(".class")) {
                        copies.put(
                                file,
                                Files.copy(
                                        file,
                                        folder.resolve(String.valueOf(copies.size())),
                                        StandardCopyOption.COPY_ATTRIBUTES));
                    }
                }
            }
        } catch (IOException failed) {
            close();
            throw failed;
        }
    }

    /** They keep their old times, so the next build sees that they are stale. */
    void restoreDeleted() throws IOException {
        for (Map.Entry<Path, Path> each : copies.entrySet()) {
            if (!Files.exists(each.getKey())) {
                Files.createDirectories(requireNonNull(each.getKey().getParent()));
                Files.copy(each.getValue(), each.getKey(), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
    }

    @Override
    public void close() {
        FileTree.delete(folder);
    }
}
