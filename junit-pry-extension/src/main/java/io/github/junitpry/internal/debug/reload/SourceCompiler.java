package io.github.junitpry.internal.debug.reload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.project.source.Sources;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** One run of javac over files of the project. */
final class SourceCompiler {
    private static final int ERRORS_SHOWN = 10;

    private SourceCompiler() {}

    /** Returns the errors. {@code texts} are the sources, which need not be what is on disk. */
    static List<String> compile(
            Map<Path, String> texts, List<String> flags, List<Path> classPath, OverlayFolders.Folder into)
            throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        List<JavaFileObject> sources = new ArrayList<>();
        texts.forEach((path, text) -> sources.add(new SimpleJavaFileObject(path.toUri(), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }
        }));
        try (StandardJavaFileManager files = compiler.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8)) {
            files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
            files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
            files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(into.classes()));
            files.setLocationFromPaths(StandardLocation.SOURCE_OUTPUT, List.of(into.generated()));
            boolean compiled = compiler.getTask(Writer.nullWriter(), files, diagnostics, flags, null, sources)
                    .call();
            List<String> errors = diagnostics.getDiagnostics().stream()
                    .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
                    .limit(ERRORS_SHOWN)
                    .map(each -> describe(each, texts))
                    .toList();
            return compiled || !errors.isEmpty() ? errors : List.of("javac failed and gave no reason");
        } catch (RuntimeException processorFailed) {
            return List.of(requireNonNullElse(processorFailed.getCause(), processorFailed)
                    .toString());
        }
    }

    private static String describe(Diagnostic<? extends JavaFileObject> error, Map<Path, String> texts) {
        Path file = error.getSource() == null
                        || !"file".equals(error.getSource().toUri().getScheme())
                ? null
                : Path.of(error.getSource().toUri());
        String text = file == null ? null : texts.get(file);
        if (file == null || text == null) {
            return error.getMessage(Locale.ROOT);
        }
        String[] lines = (error.getMessage(Locale.ROOT) + "\n").split("\n", 2);
        String headline = Sources.shownName(file) + ":" + error.getLineNumber() + ": " + lines[0];
        return (UserException.at(text, (int) error.getPosition(), headline).getMessage() + "\n" + lines[1])
                .stripTrailing();
    }
}
