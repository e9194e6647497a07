package io.github.junitpry.internal.java.javac;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.internal.project.source.ClassPath;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Which classes a class path has in each package. javac's own index opens every jar as a file system, which is slow. */
final class PackageIndex {
    private static final String SUFFIX = ".class";

    private final Set<File> entries = new HashSet<>();
    private final List<File> folders = new ArrayList<>();
    private final Map<String, Set<File>> jarsByPackage = new HashMap<>();

    PackageIndex(ClassPath classPath) {
        classPath.entries().forEach(entry -> add(entry.toFile()));
    }

    private void add(File entry) {
        if (!entries.add(entry)) {
            return;
        }
        if (entry.isDirectory()) {
            folders.add(entry);
            return;
        }
        try (JarFile jar = new JarFile(entry, false)) {
            for (JarEntry file : Collections.list(jar.entries())) {
                jarsByPackage
                        .computeIfAbsent(ClassFiles.packageOf(file.getName()), key -> new HashSet<>())
                        .add(entry);
            }
            Manifest manifest = jar.getManifest();
            String more = manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
            for (String url : more == null || more.isBlank()
                    ? new String[0]
                    : more.strip().split("\\s+")) {
                add(new File(entry.toURI().resolve(url)));
            }
        } catch (IOException | IllegalArgumentException unreadable) {
            // The JVM passes over it too.
        }
    }

    /** Internal names, for a package with slashes. */
    Set<String> classesIn(String folder) {
        List<String> files = new ArrayList<>();
        for (File root : folders) {
            for (String name : requireNonNullElse(new File(root, folder).list(), new String[0])) {
                files.add(folder.isEmpty() ? name : folder + "/" + name);
            }
        }
        for (File jar : jarsByPackage.getOrDefault(folder, Set.of())) {
            try (ZipFile zip = new ZipFile(jar)) {
                zip.stream()
                        .map(ZipEntry::getName)
                        .filter(name -> name.startsWith(folder)
                                && ClassFiles.packageOf(name).equals(folder))
                        .forEach(files::add);
            } catch (IOException gone) {
                // Its classes cannot be loaded either.
            }
        }
        return files.stream()
                .filter(name -> name.endsWith(SUFFIX))
                .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                .collect(Collectors.toSet());
    }
}
