package io.github.junitpry.internal.project;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the build turns one set of sources into classes.
 *
 * @param outputs the folder that javac writes to, then other compilers' folders and the jar that holds them
 * @param generated where annotation processors write their sources
 * @param isPartial whether it takes only some of the sources, such as {@code module-info.java}
 */
public record CompileStep(
        Path module,
        Path buildFolder,
        List<Path> outputs,
        List<Path> sourceRoots,
        List<Path> generated,
        @Nullable Charset encoding,
        List<Path> classPath,
        List<Path> processorPath,
        List<String> arguments,
        boolean isPartial) {

    static CompileStep of(Section section) {
        List<String> arguments = section.all("argument");
        int flag = arguments.indexOf("-encoding");
        return new CompileStep(
                section.path("module"),
                section.path("build-folder"),
                Stream.concat(Stream.of(section.path()), section.paths("also-output").stream())
                        .distinct()
                        .toList(),
                section.paths("source-root").stream()
                        .filter(root -> !section.paths("generated").contains(root))
                        .toList(),
                section.paths("generated"),
                charset(flag >= 0 && flag + 1 < arguments.size() ? arguments.get(flag + 1) : section.text("encoding")),
                section.paths("class-path"),
                section.paths("processor-path"),
                arguments,
                !section.text("partial").isEmpty());
    }

    private static @Nullable Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException noneOrUnknown) {
            return null;
        }
    }
}
