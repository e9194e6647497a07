package io.github.junitpry.internal.debug.reload;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.project.CompileStep;
import io.github.junitpry.internal.project.Description;
import io.github.junitpry.internal.project.FileTree;
import io.github.junitpry.internal.project.ResourceRoot;
import io.github.junitpry.internal.project.source.ClassFinder;
import io.github.junitpry.internal.project.source.SourceRoots;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder or jar of the project's classes, and the sources that it was built from: by the build tool's description,
 * else by convention.
 */
final class ClassOutput {
    private final Path location;
    private final Set<String> classNames;
    private final List<Path> roots;
    private final List<ResourceRoot> resources;
    private final @Nullable CompileStep step;

    ClassOutput(Path location, List<String> classNames, List<Path> configuredRoots, Description description) {
        this.location = location;
        this.classNames = new LinkedHashSet<>(classNames);
        CompileStep own = description.stepFor(location).orElse(null);
        List<Path> guessed = Stream.of(
                        configuredRoots,
                        own == null ? SourceRoots.of(location) : List.<Path>of(),
                        SourceRoots.compiledInto(location))
                .flatMap(List::stream)
                .map(root -> root.toAbsolutePath().normalize())
                .distinct()
                .filter(root -> !isWrittenByProcessors(root, own) && Files.isDirectory(root) && holdsASource(root))
                .toList();
        // An IDE has outputs of its own, made from the build's sources.
        this.step = own != null
                ? own
                : description.compileSteps().stream()
                        .filter(each ->
                                !each.isPartial() && each.sourceRoots().stream().anyMatch(guessed::contains))
                        .findFirst()
                        .orElse(null);
        this.roots = Stream.concat(step == null ? Stream.of() : step.sourceRoots().stream(), guessed.stream())
                .distinct()
                .toList();
        this.resources = own != null || !description.resourcesOf(location).isEmpty()
                ? description.resourcesOf(location)
                : usualResources();
    }

    private static boolean isWrittenByProcessors(Path root, @Nullable CompileStep step) {
        return root.toString()
                        .matches(".*(generated-(test-)?sources.(test-)?annotations|sources.annotationProcessor.*)")
                || (step != null && step.generated().contains(root));
    }

    private boolean holdsASource(Path root) {
        try {
            return classNames.stream()
                            .anyMatch(name -> !name.contains("$")
                                    && new File(root.toFile(), name.replace('.', '/') + ".java").exists())
                    || (SourceRoots.holdsOnlySources(root) && holdsAMisplacedSource(root));
        } catch (IOException unreadable) {
            return false;
        }
    }

    private boolean holdsAMisplacedSource(Path root) throws IOException {
        Set<String> fileNames = classNames.stream()
                .map(name -> ClassFinder.simpleName(name) + ".java")
                .collect(Collectors.toSet());
        for (Path file : FileTree.under(root).keySet()) {
            if (fileNames.contains(String.valueOf(file.getFileName()))
                    && classNames.contains(classNameOf(file, root))) {
                return true;
            }
        }
        return false;
    }

    private List<ResourceRoot> usualResources() {
        Path module = SourceRoots.moduleAbove(location);
        String name = String.valueOf(location.getFileName());
        // Gradle keeps them apart from the classes.
        if (module == null || location.toString().matches(".*\\bclasses.(java|kotlin|groovy|scala).\\w+")) {
            return List.of();
        }
        String set =
                name.matches("test-classes|.*-tests\\.jar") ? "test" : name.matches("classes|.*\\.jar") ? "main" : name;
        return List.of(new ResourceRoot(
                module.resolve("src").resolve(set).resolve("resources"),
                List.of(location),
                "",
                List.of(),
                List.of(),
                false));
    }

    Path location() {
        return location;
    }

    Set<String> classNames() {
        return classNames;
    }

    List<Path> roots() {
        return roots;
    }

    List<ResourceRoot> resources() {
        return resources;
    }

    /** Null if the build has not described it. */
    @Nullable
    CompileStep step() {
        return step;
    }

    @Nullable
    Charset encoding() {
        return step == null ? null : step.encoding();
    }

    /** Each Java file, with the class that it is named after. */
    Map<Path, String> sources() throws IOException {
        Map<Path, String> sources = new TreeMap<>();
        for (Path root : roots) {
            for (Path file : FileTree.under(root).keySet()) {
                if (String.valueOf(file.getFileName()).matches("([^-.#]+|package-info)\\.java")
                        && !sources.containsKey(file)) {
                    sources.put(file, classNameOf(file, root));
                }
            }
        }
        return sources;
    }

    private String classNameOf(Path file, Path root) throws IOException {
        String byFolder = root.relativize(file)
                .toString()
                .replace(File.separatorChar, '.')
                .replaceFirst("\\.java$", "");
        return classNames.contains(byFolder)
                ? byFolder
                : SourceRoots.packagePrefixOf(file) + byFolder.substring(byFolder.lastIndexOf('.') + 1);
    }

    /** The file that holds a class or resource. */
    Path fileOf(String resourceName) {
        return Files.isDirectory(location) ? location.resolve(resourceName) : location;
    }

    /**
     * A new folder for recompiled classes. The build's own stay as they are, so that its next run sees the edits. This
     * one lies beside them, for the frameworks that find a project's folders from its classes.
     */
    OverlayFolders.Folder newOverlay() throws IOException {
        Path holder = Files.createTempDirectory(requireNonNull(location.getParent()), "junit-pry-");
        return new OverlayFolders.Folder(
                Files.createDirectory(
                        holder.resolve(String.valueOf(location.getFileName()).replaceFirst("\\.jar$", ""))),
                Files.createDirectory(holder.resolve("junit-pry-generated")),
                location);
    }
}
