package io.github.junitpry.internal.reload;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.source.ClassPath;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** The folders that hold recompiled classes, newest first. They go when the JVM does. */
final class Overlays {
    private final List<Path> folders = new CopyOnWriteArrayList<>();

    void add(Path folder) {
        folders.add(0, folder);
    }

    List<Path> folders() {
        return folders;
    }

    void takeOver(Overlays newer) {
        folders.addAll(0, newer.folders);
        newer.folders.clear();
    }

    /** The newest class file of each class, by binary name. */
    Map<String, byte[]> classFiles() throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        for (Path folder : folders) {
            for (String name : ClassPath.list(folder)) {
                files.putIfAbsent(name, Files.readAllBytes(folder.resolve(name.replace('.', '/') + ".class")));
            }
        }
        return files;
    }

    void delete() {
        folders.forEach(folder -> delete(requireNonNull(folder.getParent()).toFile()));
        folders.clear();
    }

    private static void delete(File file) {
        Stream.of(requireNonNullElse(file.listFiles(), new File[0])).forEach(Overlays::delete);
        file.delete();
    }
}
