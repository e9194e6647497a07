package io.github.junitpry.internal.project;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * A folder whose files the build copies to the class path.
 *
 * @param outputs the folder that they are copied to, and the jar that holds them
 * @param prefix their folder within an output
 * @param isFiltered whether the build says that it fills in placeholders
 */
public record ResourceRoot(
        Path folder,
        List<Path> outputs,
        String prefix,
        List<String> includes,
        List<String> excludes,
        boolean isFiltered) {

    static ResourceRoot of(Section section) {
        return new ResourceRoot(
                section.path(),
                section.paths("output"),
                section.text("prefix"),
                section.all("include"),
                section.all("exclude"),
                !section.text("filtered").isEmpty());
    }

    /** Each file that is copied, with its name on the class path. */
    public Map<Path, String> files() throws IOException {
        Map<Path, String> files = new TreeMap<>();
        for (Path file : FileTree.under(folder).keySet()) {
            nameOf(file).ifPresent(name -> files.put(file, name));
        }
        return files;
    }

    /** Empty if the build would not copy the file. */
    public Optional<String> nameOf(Path file) {
        if (!file.startsWith(folder)) {
            return Optional.empty();
        }
        String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
        boolean isCopied = (includes.isEmpty() || matchesAny(includes, name)) && !matchesAny(excludes, name);
        return isCopied
                ? Optional.of(prefix.isEmpty() ? name : prefix.replaceFirst("/?$", "/") + name)
                : Optional.empty();
    }

    /** Both tools take Ant's patterns. */
    private static boolean matchesAny(List<String> patterns, String name) {
        return patterns.stream()
                .map(pattern -> Pattern.compile("\\*\\*/|\\*\\*|[*?]|[^*?]+")
                        .matcher(pattern.replace('\\', '/')
                                .replaceFirst("^/", "")
                                .replaceFirst("/$", "/**"))
                        .results()
                        .map(part -> switch (part.group()) {
                            case "**/" -> "(.*/)?";
                            case "**" -> ".*";
                            case "*" -> "[^/]*";
                            case "?" -> "[^/]";
                            default -> Pattern.quote(part.group());
                        })
                        .collect(joining()))
                .anyMatch(name::matches);
    }
}
