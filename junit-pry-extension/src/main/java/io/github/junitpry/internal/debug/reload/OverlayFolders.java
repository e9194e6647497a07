package io.github.junitpry.internal.debug.reload;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.project.FileTree;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** The folders that hold recompiled classes, newest first. They are deleted when the JVM exits. */
final class OverlayFolders {
    /** Classes that stand in for those of the output {@code over}, and the sources that were generated with them. */
    record Folder(Path classes, Path generated, Path over) {}

    private final List<Folder> folders = new CopyOnWriteArrayList<>();

    void add(Folder folder) {
        folders.add(0, folder);
    }

    List<Folder> all() {
        return folders;
    }

    List<Path> folders() {
        return folders.stream().map(Folder::classes).toList();
    }

    void takeOver(OverlayFolders newer) {
        folders.addAll(0, newer.folders);
        newer.folders.clear();
    }

    /** The newest class file of each class, by binary name. */
    Map<String, byte[]> classFiles() throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        for (Path folder : folders()) {
            for (Path file : FileTree.under(folder).keySet()) {
                String name = folder.relativize(file).toString().replace(File.separatorChar, '.');
                if (name.endsWith(".class")) {
                    files.putIfAbsent(name.replaceFirst("\\.class$", ""), Files.readAllBytes(file));
                }
            }
        }
        return files;
    }

    void delete() {
        folders().forEach(folder -> FileTree.delete(requireNonNull(folder.getParent())));
        folders.clear();
    }
}
