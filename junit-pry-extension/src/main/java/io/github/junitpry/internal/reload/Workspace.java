package io.github.junitpry.internal.reload;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.agent.instrument.ClassFiles;
import io.github.junitpry.agent.instrument.ProjectCode;
import io.github.junitpry.internal.source.ClassFinder;
import io.github.junitpry.internal.source.ClassPath;
import io.github.junitpry.internal.text.TextFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The project as the build left it, and what has been compiled over that since. */
final class Workspace {
    private final @Nullable ClassLoader loader;
    private final ClassFinder finder;
    private final List<Path> entries;
    private final List<Output> outputs = new ArrayList<>();
    private final Overlays overlays = new Overlays();
    private final Map<Path, FileTime> compiled = new HashMap<>();
    private final Map<Output, BuildOptions> options = new HashMap<>();

    Workspace(@Nullable ClassLoader loader, ProjectCode project, List<Path> configuredRoots) {
        ClassPath classPath = ClassPath.of(loader);
        this.loader = loader;
        this.finder = new ClassFinder(classPath, loader, project);
        this.entries = classPath.readableEntries();
        for (Path entry : entries) {
            if (project.isProjectLocation(entry)
                    && classPath.classNames(entry).stream().noneMatch(ProjectCode::isOurs)) {
                outputs.add(0, new Output(entry, classPath.classNames(entry), configuredRoots));
            }
        }
        Runtime.getRuntime().addShutdownHook(new Thread(overlays::delete, "junit-pry clean-up"));
    }

    /** Those that others depend on tend to come first. */
    List<Output> outputs() {
        return outputs;
    }

    List<Path> classPath() {
        return Stream.concat(overlays.folders().stream(), entries.stream()).toList();
    }

    List<Path> libraries() {
        return entries.stream()
                .filter(entry ->
                        outputs.stream().noneMatch(output -> output.location().equals(entry)))
                .toList();
    }

    BuildOptions options(Output output) {
        return options.computeIfAbsent(output, key -> new BuildOptions(output, finder));
    }

    boolean isEdited(Path source, String className, Output output) throws IOException {
        FileTime changed = Files.getLastModifiedTime(source);
        return compiled.containsKey(source)
                ? !changed.equals(compiled.get(source))
                : changed.compareTo(output.builtAt(className)) > 0;
    }

    String read(Path source, Output output) throws IOException {
        TextFile file = TextFile.read(source);
        Charset encoding = options(output).encoding().orElse(UTF_8);
        return encoding.equals(UTF_8)
                ? file.text()
                : new String(Files.readAllBytes(source), encoding).replace("\r\n", "\n");
    }

    byte @Nullable [] classFile(String className) throws IOException {
        for (Path folder : overlays.folders()) {
            Path file = folder.resolve(className.replace('.', '/') + ".class");
            if (Files.exists(file)) {
                return Files.readAllBytes(file);
            }
        }
        return ClassFiles.read(loader, className);
    }

    void accept(Rebuild rebuild) {
        overlays.takeOver(rebuild.overlays());
        compiled.putAll(rebuild.times());
    }

    /** {@code first} are folders that are not yet accepted. */
    FreshLoader freshLoader(List<Path> first) throws IOException {
        List<Path> libraries = libraries();
        return new FreshLoader(
                Stream.concat(first.stream(), classPath().stream())
                        .filter(entry -> !libraries.contains(entry))
                        .toList(),
                loader);
    }
}
