package io.github.junitpry.internal.project;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** A project's model, as its build tool reported it. {@code text} is the tool's raw answer. */
public record Description(
        String text,
        List<Path> buildFiles,
        List<CompileStep> compileSteps,
        List<ResourceRoot> resources,
        List<TestJvm> jvms,
        List<String> notes) {
    public static final Description NONE = parse("");

    public static Description parse(String text) {
        List<Section> sections = Section.parse(text);
        return new Description(
                text,
                each(sections, "build-file", Section::path),
                each(sections, "compilation", CompileStep::of),
                each(sections, "resources", ResourceRoot::of),
                each(sections, "jvm", TestJvm::of),
                each(sections, "note", Section::subject));
    }

    private static <T> List<T> each(List<Section> sections, String kind, Function<Section, T> reader) {
        return sections.stream()
                .filter(section -> section.kind().equals(kind))
                .map(reader)
                .distinct()
                .toList();
    }

    /** {@code note} is something that the user should know of how this was found out. */
    Description withNote(String note) {
        return parse(text + "note " + note.replace("\\", "\\\\") + "\n");
    }

    /** The step that makes a folder or jar of classes. */
    public Optional<CompileStep> stepFor(Path output) {
        return compileSteps.stream()
                .filter(step -> holds(step.outputs(), output))
                .min(Comparator.comparing(CompileStep::isPartial));
    }

    public List<ResourceRoot> resourcesOf(Path output) {
        return resources.stream().filter(root -> holds(root.outputs(), output)).toList();
    }

    /** The build and the JVM may spell a path differently, if there is a link in it. */
    private static boolean holds(List<Path> paths, Path wanted) {
        return paths.stream()
                .anyMatch(path -> Objects.equals(path.getFileName(), wanted.getFileName())
                        && FileTree.real(path).equals(FileTree.real(wanted)));
    }

    /** What people edit: the build's files, and the sources and resources that it does not generate. */
    public List<Path> inputs() throws IOException {
        List<Path> copied = new ArrayList<>();
        for (ResourceRoot root : resources) {
            // A build may pick one file, such as its licence, from a folder that holds everything.
            copied.addAll(BuildTool.hasBuildFile(root.folder()) ? root.files().keySet() : List.of(root.folder()));
        }
        Stream<Path> sources = compileSteps.stream()
                .flatMap(step -> Stream.concat(Stream.of(step.module().resolve("src")), step.sourceRoots().stream()));
        List<Path> all = Stream.of(buildFiles.stream(), sources, copied.stream())
                .flatMap(Function.identity())
                .filter(path -> compileSteps.stream().noneMatch(step -> path.startsWith(step.buildFolder())))
                .distinct()
                .toList();
        return all.stream()
                .filter(path -> all.stream().noneMatch(other -> !other.equals(path) && path.startsWith(other)))
                .toList();
    }
}
