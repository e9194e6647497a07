package io.github.junitpry.internal.debug.reload;

import io.github.junitpry.internal.project.FileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The edits that javac alone cannot load.
 *
 * @param buildFiles those that decide how the JVM starts, so that only a new one has them
 * @param sources those of other compilers and of generators
 * @param deleted the sources that are gone
 */
record BuildEdits(Set<Path> buildFiles, Set<Path> sources, Set<Path> deleted) {
    private static final Pattern OTHER_LANGUAGES = Pattern.compile(".*\\.(kt|groovy|scala|clj|aj)");
    private static final Pattern FOR_GENERATORS = Pattern.compile(".*\\.(proto|g4|jj|avsc|avdl|thrift)");
    private static final Pattern BUILD_FILE = Pattern.compile("pom\\.xml|build\\.gradle(\\.kts)?|module-info\\.java");

    /** In folders such as {@code .mvn}, {@code gradle} and {@code buildSrc}, to which the tools also write. */
    private static final Pattern BUILD_LOGIC =
            Pattern.compile(".*\\.(toml|gradle|kts?|groovy|java|config|lockfile)|extensions\\.xml");

    /** The resources that generators commonly read, which are schemas and descriptions of APIs. */
    private static final Pattern SCHEMA =
            Pattern.compile("(?!application).*\\.(ya?ml|json|xsd|xjb|wsdl|graphqls?|proto|avsc|avdl|g4)");

    static BuildEdits in(Workspace project) throws IOException {
        BuildEdits edits = new BuildEdits(new TreeSet<>(), new TreeSet<>(), new TreeSet<>());
        boolean generates = project.isDescribed() && project.generatesSources();
        Set<Path> compiled =
                project.sources().stream().map(Workspace.Source::file).collect(Collectors.toSet());
        Set<Path> editable = project.editableFiles();
        for (Path file : editable) {
            boolean isSource = project.isResource(file)
                    ? generates && isNamed(SCHEMA, file)
                    : isInAnotherLanguage(file)
                            || isNamed(FOR_GENERATORS, file)
                            || (generates && !compiled.contains(file));
            boolean isBuildFile = isNamed(BUILD_FILE, file) && !project.isResource(file);
            if ((isBuildFile || isSource) && project.baseline().mayHaveChanged(file)) {
                (isBuildFile ? edits.buildFiles : edits.sources).add(file);
            }
        }
        for (Path root : project.buildFiles()) {
            for (Path file : FileTree.under(root).keySet()) {
                if ((file.equals(root) || (isNamed(BUILD_LOGIC, file) && !editable.contains(file)))
                        && project.baseline().mayHaveChanged(file)) {
                    edits.buildFiles.add(file);
                }
            }
        }
        project.editable().stream()
                .flatMap(root -> project.baseline().deletedUnder(root).stream())
                .filter(file -> !project.isResource(file))
                .filter(file ->
                        file.toString().endsWith(".java") || isInAnotherLanguage(file) || isNamed(FOR_GENERATORS, file))
                .forEach(edits.deleted::add);
        return edits;
    }

    static boolean isInAnotherLanguage(Path file) {
        return isNamed(OTHER_LANGUAGES, file);
    }

    private static boolean isNamed(Pattern pattern, Path file) {
        return pattern.matcher(String.valueOf(file.getFileName())).matches();
    }

    boolean needCompiling() {
        return !sources.isEmpty() || !deleted.isEmpty();
    }
}
