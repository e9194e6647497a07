package it.oracle;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** The statements, fields and methods of a source file that begin a line, as someone would paste them. */
final class SourceInputs {
    /**
     * @param depth the number of classes around it
     * @param jumpsOut whether it holds a {@code return}, {@code break} or the like, which only its method can run
     */
    record Input(String text, int firstLine, int lastLine, int depth, boolean inLambda, boolean jumpsOut) {}

    private SourceInputs() {}

    static List<Input> of(Path file) throws IOException {
        String text = Files.readString(file);
        JavaFileObject source = new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }
        };
        JavacTask task = (JavacTask) ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, null, List.of("-proc:none"), null, List.of(source));
        CompilationUnitTree unit = task.parse().iterator().next();
        SourcePositions positions = Trees.instance(task).getSourcePositions();
        List<Input> inputs = new ArrayList<>();
        new TreePathScanner<Void, Void>() {
            @Override
            public Void scan(Tree tree, Void unused) {
                if (tree != null && isInput(tree, getCurrentPath().getLeaf())) {
                    int start = (int) positions.getStartPosition(unit, tree);
                    int end = (int) positions.getEndPosition(unit, tree);
                    int lineStart = text.lastIndexOf('\n', start) + 1;
                    // Of several variables in one declaration, the last stands for all.
                    if (end > 0
                            && text.substring(lineStart, start).isBlank()
                            && ";}".indexOf(text.charAt(end - 1)) >= 0) {
                        List<Tree> around = new ArrayList<>();
                        getCurrentPath().forEach(around::add);
                        inputs.add(new Input(
                                text.substring(lineStart, end).replace("\r", ""),
                                (int) unit.getLineMap().getLineNumber(start),
                                (int) unit.getLineMap().getLineNumber(end - 1),
                                (int) around.stream()
                                        .filter(ClassTree.class::isInstance)
                                        .count(),
                                around.stream()
                                        .takeWhile(each -> !(each instanceof ClassTree))
                                        .anyMatch(LambdaExpressionTree.class::isInstance),
                                !(tree instanceof MethodTree) && jumps(tree)));
                    }
                }
                return super.scan(tree, null);
            }
        }.scan(new TreePath(unit), null);
        return inputs;
    }

    private static boolean isInput(Tree tree, Tree parent) {
        if (tree instanceof MethodTree method) {
            return method.getBody() != null && method.getReturnType() != null;
        }
        if (parent instanceof ClassTree) {
            return tree instanceof VariableTree field
                    && field.getInitializer() != null
                    && !isEnumConstant(field, parent);
        }
        boolean callsConstructor = tree instanceof ExpressionStatementTree statement
                && statement.getExpression() instanceof MethodInvocationTree call
                && call.getMethodSelect().toString().matches("(.*\\.)?(this|super)");
        return tree instanceof StatementTree
                && !callsConstructor
                && (parent instanceof BlockTree || parent instanceof CaseTree);
    }

    private static boolean isEnumConstant(VariableTree field, Tree owner) {
        return owner.getKind() == Tree.Kind.ENUM && field.toString().contains("/*public static final*/");
    }

    private static boolean jumps(Tree statement) {
        return Boolean.TRUE.equals(
                new TreeScanner<Boolean, Void>() {
                    @Override
                    public Boolean scan(Tree tree, Void unused) {
                        if (tree instanceof ReturnTree
                                || tree instanceof BreakTree
                                || tree instanceof ContinueTree
                                || tree instanceof YieldTree) {
                            return true;
                        }
                        return !(tree instanceof ClassTree || tree instanceof LambdaExpressionTree)
                                && Boolean.TRUE.equals(super.scan(tree, null));
                    }

                    @Override
                    public Boolean reduce(Boolean one, Boolean other) {
                        return Boolean.TRUE.equals(one) || Boolean.TRUE.equals(other);
                    }
                }.scan(statement, null));
    }
}
