package io.github.junitpry.internal.junit.due;

import io.github.junitpry.internal.project.source.ClassFinder;
import io.github.junitpry.internal.project.source.ClassPath;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Looks for uses of junit-pry in the project's class files, once, and without loading them. */
public final class ProjectScan {

    /** As a constant pool holds them: a length, then the text. */
    private static final String CLASS = "\0\026io/github/junitpry/Pry";

    private static final String HERE = "\0\004here";
    private static final String INTERCEPT = "\0\011intercept";
    private static final String OURS = "io/github/junitpry/Pry";
    private static final int MAX_DEPTH = 30;

    private boolean done;
    private boolean mentions;
    private final List<byte[]> callers = new ArrayList<>();

    /** The class files that may call {@code Pry.here} or {@code Pry.intercept}. */
    public synchronized List<byte[]> callers() {
        scan();
        return callers;
    }

    /** Whether any class has one of our annotations, or uses {@code Pry}. */
    public synchronized boolean findsMention() {
        scan();
        return mentions;
    }

    /** A class of the project, for tests that are in none. */
    public static Optional<Class<?>> anyClass() {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        return ClassPath.of(loader).entries().stream()
                .filter(Files::isDirectory)
                .flatMap(folder -> ClassPath.list(folder).stream())
                .<Class<?>>flatMap(name -> ClassFinder.load(name, loader).stream())
                .findFirst();
    }

    private void scan() {
        if (done) {
            return;
        }
        for (Path entry :
                ClassPath.of(Thread.currentThread().getContextClassLoader()).entries()) {
            Path folder = entry.getParent();
            if (Files.isDirectory(entry)) {
                scanFolder(entry.toFile(), 0);
            } else if (folder != null
                    && (folder.endsWith("target") || folder.endsWith(Path.of("build", "libs")))
                    && !entry.equals(ClassPath.locationOf(ProjectScan.class))) {
                scanJar(entry);
            }
        }
        done = true;
    }

    private void scanFolder(File folder, int depth) {
        File[] files = depth > MAX_DEPTH ? null : folder.listFiles();
        for (File file : files == null ? new File[0] : files) {
            try {
                if (file.getName().endsWith(".class")) {
                    read(new FileInputStream(file));
                } else if (file.getName().indexOf('.') < 0 && file.getName().indexOf('-') < 0) {
                    scanFolder(file, depth + 1);
                }
            } catch (IOException unreadable) {
                // Nor could it be loaded.
            }
        }
    }

    private void scanJar(Path file) {
        try (ZipFile jar = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().endsWith(".class") && !entry.getName().startsWith("io/github/junitpry/")) {
                    read(jar.getInputStream(entry));
                }
            }
        } catch (IOException notAJar) {
            // Nor could it be loaded.
        }
    }

    private void read(InputStream classFile) throws IOException {
        try (classFile) {
            byte[] content = classFile.readAllBytes();
            String bytes = new String(content, StandardCharsets.ISO_8859_1);
            if (bytes.contains(OURS)) {
                mentions = true;
                if (bytes.contains(CLASS) && (bytes.contains(HERE) || bytes.contains(INTERCEPT))) {
                    callers.add(content);
                }
            }
        }
    }
}
