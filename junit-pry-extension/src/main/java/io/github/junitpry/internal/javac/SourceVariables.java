package io.github.junitpry.internal.javac;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import io.github.junitpry.internal.source.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;

/**
 * The types of a source file's local variables. Class files keep no type arguments for a lambda's parameters, nor for
 * what a lambda or local class captures, so these come from compiling the file.
 */
public final class SourceVariables {
    private record Declared(String name, int firstLine, int lastLine, JavaType type) {}

    private final List<Declared> variables;

    private SourceVariables(List<Declared> variables) {
        this.variables = variables;
    }

    public static SourceVariables of(SourceFile file, Javac javac) {
        try {
            return new SourceVariables(
                    javac.compileFile(file.content().text(), compilation -> read(file, compilation)));
        } catch (CompletionException sourceDoesNotFitTheClassPath) {
            return new SourceVariables(List.of());
        }
    }

    private static List<Declared> read(SourceFile file, Compilation compilation) {
        compilation.analyze();
        List<Declared> found = new ArrayList<>();
        CompilationUnitTree unit = compilation.unit(0);
        for (TreePath path : compilation.findAll(0, VariableTree.class)) {
            Element element = compilation.trees().getElement(path);
            TreePath scope = path.getParentPath();
            while (!isScope(scope.getLeaf())) {
                scope = scope.getParentPath();
            }
            int start = compilation.end(unit, path.getLeaf());
            if (element != null && !element.getKind().isField() && start >= 0) {
                int first = scope.getLeaf() instanceof BlockTree ? start : compilation.start(unit, scope.getLeaf());
                found.add(new Declared(
                        element.getSimpleName().toString(),
                        file.lineAt(first),
                        file.lineAt(compilation.end(unit, scope.getLeaf())),
                        Mirrors.typeOf(element.asType(), compilation)));
            }
        }
        return found;
    }

    private static boolean isScope(Tree tree) {
        return switch (tree.getKind()) {
            case BLOCK, LAMBDA_EXPRESSION, METHOD, FOR_LOOP, ENHANCED_FOR_LOOP, CATCH, TRY, CASE, COMPILATION_UNIT ->
                true;
            default -> false;
        };
    }

    /** The full type of a variable at a line, or the erased one if the source leaves any doubt. */
    public JavaType refine(String name, int line, JavaType erased) {
        Set<JavaType> candidates = variables.stream()
                .filter(variable ->
                        variable.name().equals(name) && variable.firstLine() <= line && line <= variable.lastLine())
                .map(Declared::type)
                .filter(type -> type.descriptor().equals(erased.descriptor()))
                .collect(Collectors.toSet());
        return candidates.size() == 1 ? candidates.iterator().next() : erased;
    }
}
