package io.github.junitpry.internal.java.javac;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/** One javac task, which can be queried. It is valid only inside the function that it was passed to. */
public final class Compilation {
    /** An error, at an offset in one of the sources. */
    public record Problem(int source, int offset, String code, String message) {}

    private final JavacTask task;
    private final List<JavaFileObject> sources;
    private final DiagnosticCollector<JavaFileObject> diagnostics;
    private final Map<String, byte[]> output;
    private final List<CompilationUnitTree> units = new ArrayList<>();

    Compilation(
            JavacTask task,
            List<JavaFileObject> sources,
            DiagnosticCollector<JavaFileObject> diagnostics,
            Map<String, byte[]> output) {
        this.task = task;
        this.sources = sources;
        this.diagnostics = diagnostics;
        this.output = output;
        try {
            task.parse().forEach(units::add);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public CompilationUnitTree unit(int source) {
        return units.get(source);
    }

    /** Gives every tree its type. */
    public void analyze() {
        try {
            task.analyze();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The class files, by internal name. The trees are of no use afterwards. */
    public Map<String, byte[]> generate() {
        try {
            task.generate();
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<Problem> problems() {
        return diagnostics.getDiagnostics().stream()
                .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                .map(diagnostic -> new Problem(
                        sources.indexOf(diagnostic.getSource()),
                        (int) diagnostic.getPosition(),
                        diagnostic.getCode(),
                        diagnostic.getMessage(Locale.ROOT)))
                .toList();
    }

    public Trees trees() {
        return Trees.instance(task);
    }

    public Elements elements() {
        return task.getElements();
    }

    public Types types() {
        return task.getTypes();
    }

    public int start(CompilationUnitTree unit, Tree tree) {
        return (int) trees().getSourcePositions().getStartPosition(unit, tree);
    }

    public int end(CompilationUnitTree unit, Tree tree) {
        return (int) trees().getSourcePositions().getEndPosition(unit, tree);
    }

    /** Every tree of a kind in a source, in source order. */
    public List<TreePath> findAll(int source, Class<? extends Tree> kind) {
        List<TreePath> found = new ArrayList<>();
        new TreePathScanner<@Nullable Void, @Nullable Void>() {
            @Override
            public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
                if (kind.isInstance(tree)) {
                    found.add(new TreePath(getCurrentPath(), tree));
                }
                return super.scan(tree, null);
            }
        }.scan(new TreePath(unit(source)), null);
        return found;
    }
}
