package io.github.junitpry.internal.project.source;

import io.github.junitpry.internal.base.settings.Jdk;
import io.github.junitpry.internal.base.text.TextFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where the sources of a folder or jar of classes may be, by Maven's and Gradle's conventions. */
public final class SourceRoots {
    private static final List<String> BUILD_FILES = List.of("pom.xml", "build.gradle", "build.gradle.kts");
    private static final int MODULE_DEPTH = 5;

    private SourceRoots() {}

    /** {@code classes} is null for the JDK. */
    public static List<Path> of(@Nullable Path classes) {
        if (classes == null) {
            return List.of(Jdk.home().resolve("lib/src.zip"));
        }
        List<Path> roots = new ArrayList<>();
        Path folder = classes.getParent();
        String name = String.valueOf(classes.getFileName());
        boolean isJar = name.endsWith(".jar");
        if (folder != null && (!isJar || folder.endsWith("target") || folder.endsWith("libs"))) {
            Path module = moduleAbove(folder);
            addModule(module != null ? module : Path.of("").toAbsolutePath(), roots);
            if (name.contains("test")) {
                roots.sort(Comparator.comparing(
                        root -> !root.toString().contains(File.separator + "test" + File.separator)));
            }
        }
        if (isJar && folder != null) {
            String sources = name.replaceFirst(
                    "(-tests)?\\.jar$", name.endsWith("-tests.jar") ? "-test-sources.jar" : "-sources.jar");
            roots.add(folder.resolve(sources));
            if (folder.toString().contains("files-2.1")) {
                // Gradle's cache keeps each file of an artifact in a folder of its own.
                children(folder.resolve("..")).forEach(sibling -> roots.add(sibling.resolve(sources)));
            }
        }
        roots.add(classes);
        return roots;
    }

    public static @Nullable Path moduleAbove(Path start) {
        Path folder = start;
        for (int i = 0; folder != null && i < MODULE_DEPTH; i++, folder = folder.getParent()) {
            for (String name : BUILD_FILES) {
                if (Files.exists(folder.resolve(name))) {
                    return folder;
                }
            }
            if (Files.isDirectory(folder.resolve("src"))) {
                return folder;
            }
        }
        return null;
    }

    /** The folders of the files that Maven's compiler last read for these classes, whichever plugin had added them. */
    public static List<Path> compiledInto(Path classes) {
        String goal = String.valueOf(classes.getFileName()).matches("test-classes|.*-tests\\.jar")
                ? "testCompile"
                : "compile";
        List<Path> roots = new ArrayList<>();
        for (Path execution : children(classes.resolveSibling("maven-status/maven-compiler-plugin/" + goal))) {
            try {
                for (String line :
                        TextFile.read(execution.resolve("inputFiles.lst")).lines()) {
                    Path file = Path.of(line);
                    if (roots.stream().noneMatch(file::startsWith)) {
                        rootOf(file).ifPresent(roots::add);
                    }
                }
            } catch (IOException | InvalidPathException unreadable) {
                // The build tool can still be asked.
            }
        }
        return roots;
    }

    private static Optional<Path> rootOf(Path file) throws IOException {
        String packages = packagePrefixOf(file).replace('.', '/');
        return Optional.ofNullable(file.getParent())
                .map(folder -> folder.endsWith(packages)
                        ? folder.resolve(packages.replaceAll("[^/]+", "..")).normalize()
                        : folder);
    }

    /** The package that a Java or Kotlin file declares, and a dot. Empty if it declares none. */
    public static String packagePrefixOf(Path file) throws IOException {
        String code = TextFile.read(file).text().replaceAll("(?s)/\\*.*?\\*/|//[^\\n]*", " ");
        Matcher declaration = Pattern.compile("(?m)(?:^|\\))\\s*package\\s+([\\p{javaJavaIdentifierPart}.`]+)")
                .matcher(code);
        return declaration.find() ? declaration.group(1).replace("`", "") + "." : "";
    }

    /** Whether a guessed root is surely one, so that any file below it is a source, whatever its folder. */
    public static boolean holdsOnlySources(Path root) {
        return Stream.of("java", "kotlin", "groovy").anyMatch(root::endsWith);
    }

    private static void addModule(Path module, List<Path> roots) {
        for (Path sourceSet : children(module.resolve("src"))) {
            Stream.of("java", "kotlin", "groovy").map(sourceSet::resolve).forEach(roots::add);
            roots.add(sourceSet);
        }
        Stream.of("src", "test", "").map(module::resolve).forEach(roots::add);
        roots.addAll(children(module.resolve("target/generated-sources")));
        roots.addAll(children(module.resolve("target/generated-test-sources")));
        roots.addAll(children(module.resolve("build/generated/sources/annotationProcessor/java")));
    }

    private static List<Path> children(Path folder) {
        try (Stream<Path> children = Files.list(folder)) {
            return children.filter(Files::isDirectory)
                    .map(Path::normalize)
                    .sorted()
                    .toList();
        } catch (IOException absent) {
            return List.of();
        }
    }
}
