package io.github.junitpry.internal.java.javac;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import io.github.junitpry.internal.project.source.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * Reads facts about a file's local variables that only the source has. Class files keep no type arguments for lambda
 * parameters or captured variables, do not mark constants, and list a variable only once it is assigned. The file is
 * parsed for the scopes, and compiled only when a type is needed.
 */
public final class SourceVariables {
    /**
     * A local and the lines on which it may be in scope.
     *
     * @param depth the number of classes around it
     * @param isStatement whether a statement of a block declares it, so that those lines are exact
     */
    public record Declared(
            String name,
            int firstLine,
            int lastLine,
            int depth,
            boolean isStatement,
            boolean initialized,
            boolean mayBeConstant) {}

    /** A local's type, and its value if it is a constant. */
    public record Typed(JavaType type, @Nullable Object constant) {}

    private final SourceFile file;
    private final Javac javac;
    private @Nullable Map<String, List<Declared>> parsed;
    private @Nullable List<Map.Entry<Declared, Typed>> compiled;

    SourceVariables(SourceFile file, Javac javac) {
        this.file = file;
        this.javac = javac;
    }

    /** The local of this name that a statement above the line has declared. */
    public synchronized @Nullable Declared inScope(String name, int line) {
        if (parsed == null) {
            parsed = read(compilation -> locals(compilation)
                            .map(path -> declared(path, compilation))
                            .toList())
                    .stream()
                    .collect(Collectors.groupingBy(Declared::name));
        }
        // The innermost one comes last.
        return parsed.getOrDefault(name, List.of()).stream()
                .filter(variable -> variable.firstLine() < line && line <= variable.lastLine())
                .reduce((outer, inner) -> inner)
                .filter(variable -> variable.isStatement() && line < variable.lastLine())
                .orElse(null);
    }

    public @Nullable Typed typed(Declared variable) {
        return compiled().stream()
                .filter(entry -> entry.getKey().name().equals(variable.name())
                        && entry.getKey().firstLine() == variable.firstLine()
                        && entry.getKey().lastLine() == variable.lastLine())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    /** The full type of a variable at a line, or the erased one if the source leaves any doubt. */
    JavaType refine(String name, int line, JavaType erased) {
        List<Map.Entry<Declared, Typed>> around = compiled().stream()
                .filter(entry -> entry.getKey().name().equals(name)
                        && entry.getKey().firstLine() <= line
                        && line <= entry.getKey().lastLine())
                .filter(entry -> entry.getValue().type().descriptor().equals(erased.descriptor()))
                .toList();
        int innermost = around.stream()
                .filter(entry -> entry.getKey().firstLine() < line)
                .mapToInt(entry -> entry.getKey().depth())
                .max()
                .orElse(0);
        Set<JavaType> candidates = around.stream()
                .filter(entry -> entry.getKey().depth() >= innermost)
                .map(entry -> entry.getValue().type())
                .collect(Collectors.toSet());
        return candidates.size() == 1 ? candidates.iterator().next() : erased;
    }

    private synchronized List<Map.Entry<Declared, Typed>> compiled() {
        if (compiled == null) {
            compiled = read(compilation -> {
                compilation.analyze();
                List<Map.Entry<Declared, Typed>> found = new ArrayList<>();
                locals(compilation).forEach(path -> {
                    if (compilation.trees().getElement(path) instanceof VariableElement element) {
                        Typed typed = new Typed(
                                TypeMirrors.typeOf(element.asType(), compilation), element.getConstantValue());
                        found.add(Map.entry(declared(path, compilation), typed));
                    }
                });
                return found;
            });
        }
        return compiled;
    }

    private <T> List<T> read(Function<Compilation, List<T>> work) {
        try {
            return javac.compileFile(file.content().text(), work);
        } catch (CompletionException sourceDoesNotFitTheClassPath) {
            return List.of();
        }
    }

    private static Stream<TreePath> locals(Compilation compilation) {
        return compilation.findAll(0, VariableTree.class).stream()
                .filter(path -> !(path.getParentPath().getLeaf() instanceof ClassTree))
                .filter(path -> compilation.end(compilation.unit(0), path.getLeaf()) >= 0);
    }

    private Declared declared(TreePath path, Compilation compilation) {
        CompilationUnitTree unit = compilation.unit(0);
        VariableTree variable = (VariableTree) path.getLeaf();
        TreePath scope = path.getParentPath();
        boolean isStatement = scope.getLeaf() instanceof BlockTree || scope.getLeaf() instanceof CaseTree;
        if (scope.getLeaf() instanceof CaseTree) {
            // The later cases see it too.
            scope = scope.getParentPath();
        }
        while (!isStatement && !isScope(scope.getLeaf())) {
            scope = scope.getParentPath();
        }
        int depth = 0;
        for (Tree around : path) {
            depth += around instanceof ClassTree ? 1 : 0;
        }
        boolean mayBeConstant = variable.getModifiers().getFlags().contains(Modifier.FINAL)
                && variable.getInitializer() != null
                && isMadeOfConstants(variable.getInitializer());
        return new Declared(
                variable.getName().toString(),
                file.lineAt(
                        isStatement || scope.getLeaf() instanceof BlockTree
                                ? compilation.end(unit, variable) - 1
                                : compilation.start(unit, scope.getLeaf())),
                file.lineAt(compilation.end(unit, scope.getLeaf()) - 1),
                depth,
                isStatement,
                variable.getInitializer() != null,
                mayBeConstant);
    }

    /** Spares the compiling of a file whose final locals are the results of calls. */
    private static boolean isMadeOfConstants(Tree value) {
        return switch (value.getKind()) {
            case METHOD_INVOCATION, NEW_CLASS, NEW_ARRAY, ARRAY_ACCESS, LAMBDA_EXPRESSION, MEMBER_REFERENCE -> false;
            default ->
                !(value instanceof BinaryTree pair)
                        || (isMadeOfConstants(pair.getLeftOperand()) && isMadeOfConstants(pair.getRightOperand()));
        };
    }

    private static boolean isScope(Tree tree) {
        return switch (tree.getKind()) {
            case BLOCK, LAMBDA_EXPRESSION, METHOD, FOR_LOOP, ENHANCED_FOR_LOOP, CATCH, TRY, CASE, COMPILATION_UNIT ->
                true;
            default -> false;
        };
    }
}
