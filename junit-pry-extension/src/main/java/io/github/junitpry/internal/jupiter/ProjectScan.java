package io.github.junitpry.internal.jupiter;

import io.github.junitpry.internal.source.ClassPath;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Looks for uses of junit-pry in the project's class files, without loading them. */
enum ProjectScan {
 /** A method that is already running cannot gain probes, so for these the agent has to be there before any test starts. */
 FOR_CALLS,
 FOR_ANNOTATIONS;

    /** As a constant pool holds them: a length, then the text. */
    private static final String CLASS = "\0\026io/github/junitpry/Pry";

    private static final String ANNOTATION = "Lio/github/junitpry/Pry"; private static final String HERE = "\0\004here";
    private static final String INTERCEPT = "\0\011intercept";


    boolean finds(@Nullable ClassLoader loader) {
        for (Path entry : ClassPath.of(loader).entries()) {
            Path folder = entry.getParent();
            boolean isBuiltHere =
                    folder != null && (folder.endsWith("target") || folder.endsWith(Path.of("build", "libs")));
            if (Files.isDirectory(entry) ? inFolder(entry.toFile(), 0) : isBuiltHere && inJar(entry)) {
                return true;
            }
        }
        return false;
    }

    private boolean inFolder(File folder, int depth) {
        File[] files = depth > 30 ? null : folder.listFiles();
        for (File file : files == null ? new File[0] : files) {
            try {
                if (file.getName().endsWith(".class")
                        ? isUse(new FileInputStream(file))
                        : isPackage(file) && inFolder(file, depth + 1)) {
                    return true;
                }
            } catch (IOException unreadable) {
                // Nor could it be loaded.
            }
        }
        return false;
    }

    private static boolean isPackage(File file) {
        return file.getName().indexOf('.') < 0 && file.getName().indexOf('-') < 0;
    }

    private boolean inJar(Path file) {
        try (ZipFile jar = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().endsWith(".class")
                        && !entry.getName().startsWith("io/github/junitpry/")
                        && isUse(jar.getInputStream(entry))) {
                    return true;
                }
            }
        } catch (IOException notAJar) {
            // Nor could it be loaded.
        }
        return false;
    }

    private boolean isUse(InputStream classFile) throws IOException {
        try (classFile) {
            String bytes = new String(classFile.readAllBytes(), StandardCharsets.ISO_8859_1);
            return this == FOR_ANNOTATIONS ? bytes.contains(ANNOTATION) : bytes.contains(CLASS) && (bytes.contains(HERE) || bytes.contains(INTERCEPT));
        }
    }
}
