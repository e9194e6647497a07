package io.github.junitpry.internal.debug.edit;

import com.sun.source.tree.AssertTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.java.javac.Compilation;
import io.github.junitpry.internal.project.source.SourceFile;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds a {@link MarkedStatement} in a file's trees. */
final class StatementFinder {
    private final Compilation compilation;
    private final CompilationUnitTree unit;
    private final String text;
    private final int line;
    private final Location frame;

    StatementFinder(Compilation compilation, String text, int line, Location frame) {
        this.compilation = compilation;
        this.unit = compilation.unit(0);
        this.text = text;
        this.line = line;
        this.frame = frame;
    }

    /** The one that begins the line or, if none does, the innermost that the line is part of. */
    Optional<MarkedStatement> find() {
        TreePath around = null;
        for (TreePath path : compilation.findAll(0, StatementTree.class)) {
            Tree tree = path.getLeaf();
            if (end(tree) < 0 || lineOf(start(tree)) > line || lineOf(end(tree) - 1) < line || !isInFramesCode(path)) {
                continue;
            }
            if (tree instanceof BlockTree) {
                around = isFunction(path.getParentPath().getLeaf()) && lineOf(end(tree) - 1) == line ? path : around;
            } else if (isInList(path) || isBody(path)) {
                if (lineOf(start(tree)) == line) {
                    return beginsLine(path) ? Optional.of(describe(path)) : Optional.empty();
                }
                around = path;
            }
        }
        return Optional.ofNullable(around).filter(this::isStraight).map(this::describe);
    }

    private boolean isInFramesCode(TreePath path) {
        for (Tree tree : path.getParentPath()) {
            if (isFunction(tree) || tree instanceof ClassTree) {
                return frame.isLambda()
                        ? tree instanceof LambdaExpressionTree
                        : tree instanceof MethodTree method && method.getName().contentEquals(frame.methodName());
            }
        }
        return false;
    }

    private static boolean isFunction(Tree tree) {
        return tree instanceof MethodTree || tree instanceof LambdaExpressionTree;
    }

    private static boolean isInList(TreePath path) {
        Tree parent = path.getParentPath().getLeaf();
        return parent instanceof BlockTree || (parent instanceof CaseTree arm && arm.getStatements() != null);
    }

    private static boolean isBody(TreePath path) {
        Tree parent = path.getParentPath().getLeaf();
        if (parent instanceof ForLoopTree loop) {
            return path.getLeaf().equals(loop.getStatement());
        }
        return !(path.getLeaf() instanceof VariableTree)
                && (parent instanceof IfTree
                        || isLoop(parent)
                        || (parent instanceof CaseTree
                                && path.getParentPath().getParentPath().getLeaf() instanceof SwitchTree));
    }

    private static boolean isLoop(Tree tree) {
        return tree.getKind().name().endsWith("_LOOP");
    }

    /** Whether no other code of the same method comes before it on its line. */
    private boolean beginsLine(TreePath path) {
        int start = start(path.getLeaf());
        Tokens before = Tokens.of(text.substring(text.lastIndexOf('\n', start) + 1, start));
        Tree owner = path.getParentPath().getLeaf() instanceof BlockTree
                ? path.getParentPath().getParentPath().getLeaf()
                : path.getParentPath().getLeaf();
        boolean followsHead = isFunction(owner) || owner instanceof CaseTree || owner instanceof CatchTree;
        boolean isElseIf = owner instanceof IfTree
                && path.getLeaf() instanceof IfTree
                && before.last().is("else");
        return !isElseIf && before.stream().noneMatch(token -> token.is(";") || (token.is(")") && !followsHead));
    }

    /** A statement with branches cannot tell which were taken, so nothing goes above it from a later line. */
    private boolean isStraight(TreePath path) {
        Tree tree = path.getLeaf();
        boolean isSimple = tree instanceof ExpressionStatementTree
                || tree instanceof VariableTree
                || tree instanceof ReturnTree
                || tree instanceof ThrowTree
                || tree instanceof AssertTree;
        return tree instanceof BlockTree
                || (isSimple
                        && !holdsOnLine(tree, SwitchExpressionTree.class)
                        && !(frame.isLambda() && holdsOnLine(tree, LambdaExpressionTree.class)));
    }

    private boolean holdsOnLine(Tree statement, Class<? extends Tree> kind) {
        return compilation.findAll(0, kind).stream()
                .map(TreePath::getLeaf)
                .anyMatch(tree -> start(tree) >= start(statement)
                        && end(tree) <= end(statement)
                        && lineOf(start(tree)) <= line
                        && line <= lineOf(end(tree) - 1));
    }

    private MarkedStatement describe(TreePath path) {
        Tree tree = path.getLeaf();
        boolean isLastBrace = tree instanceof BlockTree;
        int start = isLastBrace ? end(tree) - 1 : start(tree);
        Tree repeated = frame.isLambda() && !isLastBrace && holdsOnLine(tree, LambdaExpressionTree.class) ? tree : null;
        TreePath around = path.getParentPath();
        for (;
                !(around.getLeaf() instanceof MethodTree || around.getLeaf() instanceof ClassTree);
                around = around.getParentPath()) {
            boolean runsOnce = around.getParentPath().getLeaf() instanceof MethodInvocationTree call
                    && call.getMethodSelect().toString().matches("(\\w+\\.)*assert\\w+");
            if (isLoop(around.getLeaf()) || (around.getLeaf() instanceof LambdaExpressionTree && !runsOnce)) {
                repeated = around.getLeaf();
            }
        }
        MethodTree method = around.getLeaf() instanceof MethodTree found ? found : null;
        Tree unlabelled = tree instanceof LabeledStatementTree label ? label.getStatement() : tree;
        return new MarkedStatement(
                start,
                end(tree),
                new SourceFile.Lines(lineOf(start), lineOf(end(tree) - 1)),
                !isLastBrace && !isInList(path),
                isLoop(unlabelled)
                        && !(unlabelled instanceof EnhancedForLoopTree)
                        && !(unlabelled instanceof ForLoopTree loop
                                && !loop.getInitializer().isEmpty()),
                isLastBrace ? new CodeEffects(Set.of(), Set.of()) : CodeEffects.of(tree),
                repeated == null ? null : CodeEffects.of(repeated),
                method == null
                        ? Set.of()
                        : method.getParameters().stream()
                                .map(each -> each.getName().toString())
                                .collect(Collectors.toSet()),
                Tokens.of(text.substring(method == null ? start : start(method.getBody()), start)).stream()
                        .map(Token::text)
                        .collect(Collectors.toSet()));
    }

    private int start(Tree tree) {
        return compilation.start(unit, tree);
    }

    private int end(Tree tree) {
        return compilation.end(unit, tree);
    }

    private int lineOf(int offset) {
        return (int) unit.getLineMap().getLineNumber(offset);
    }
}
