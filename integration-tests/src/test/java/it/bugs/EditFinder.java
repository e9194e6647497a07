package it.bugs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Finds the statements that can be rewritten with no change of behaviour, such as by extracting a variable. None is a
 * change of comments or layout, which would be too easy to tell from a bug.
 */
final class EditFinder extends TreePathScanner<Void, Void> {
    private static final Map<String, String> MIRRORED =
            Map.of("==", "==", "!=", "!=", "<", ">", ">", "<", "<=", ">=", ">=", "<=");
    private static final Pattern COMPARISON = Pattern.compile("(\\w+) ([=!<>]=|[<>]) (-?\\w+)");
    private static final Pattern ASSIGNS = Pattern.compile("[^=!<>]=[^=]");

    private final CompilationUnitTree unit;
    private final SourcePositions positions;
    private final Path file;
    private final String source;
    private final List<Edit> edits;

    private EditFinder(CompilationUnitTree unit, SourcePositions positions, List<Edit> edits) throws IOException {
        this.unit = unit;
        this.positions = positions;
        this.edits = edits;
        file = Path.of(unit.getSourceFile().toUri());
        source = Files.readString(file);
    }

    static List<Edit> editsIn(List<Path> files) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        List<Edit> edits = new ArrayList<>();
        try (StandardJavaFileManager manager = compiler.getStandardFileManager(null, null, UTF_8)) {
            JavacTask task = (JavacTask)
                    compiler.getTask(null, manager, null, null, null, manager.getJavaFileObjectsFromPaths(files));
            for (CompilationUnitTree unit : task.parse()) {
                new EditFinder(unit, Trees.instance(task).getSourcePositions(), edits).scan(unit, null);
            }
        }
        return edits;
    }

    @Override
    public Void visitBlock(BlockTree block, Void unused) {
        block.getStatements().forEach(this::consider);
        return super.visitBlock(block, null);
    }

    @Override
    public Void visitCase(CaseTree branch, Void unused) {
        if (branch.getStatements() != null) {
            branch.getStatements().forEach(this::consider);
        }
        return super.visitCase(branch, null);
    }

    private void consider(StatementTree statement) {
        int start = start(statement);
        // Of an if, only the head is rewritten.
        int end = end(statement instanceof IfTree choice ? choice.getCondition() : statement);
        int line = (int) unit.getLineMap().getLineNumber(start);
        String indent = source.substring(source.lastIndexOf('\n', start) + 1, start);
        String code = source.substring(start, end);
        if (indent.isBlank() && !code.contains("\n") && !code.endsWith(",")) {
            String rest = source.substring(end, source.indexOf('\n', end));
            rewrite(statement, code, line)
                    .map(text -> new Edit(file, line, indent + text.replace("\n", "\n" + indent) + rest))
                    .filter(edit -> edits.isEmpty() || !isSameLine(edit, edits.get(edits.size() - 1)))
                    .ifPresent(edits::add);
        }
    }

    private static boolean isSameLine(Edit one, Edit other) {
        return one.line() == other.line() && one.file().equals(other.file());
    }

    private Optional<String> rewrite(StatementTree statement, String code, int line) {
        if (statement instanceof IfTree choice) {
            return rewriteCondition(((ParenthesizedTree) choice.getCondition()).getExpression(), "holds" + line);
        }
        if (statement instanceof ReturnTree exit && exit.getExpression() != null) {
            return returnType()
                    .map(type -> "%s result%d = %s;\nreturn result%d;"
                            .formatted(type, line, text(exit.getExpression()), line));
        }
        if (statement instanceof ThrowTree exit) {
            return Optional.of(
                    "var problem%d = %s;\nthrow problem%d;".formatted(line, text(exit.getExpression()), line));
        }
        if (statement instanceof VariableTree variable && code.matches("[^=]*\\w = [^{].*;")) {
            return splitDeclaration(variable, code);
        }
        return statement instanceof ExpressionStatementTree simple
                ? rewriteWrite(simple.getExpression())
                : Optional.empty();
    }

    private Optional<String> rewriteCondition(Tree condition, String name) {
        String code = text(condition);
        Matcher comparison = COMPARISON.matcher(code);
        if (condition instanceof BinaryTree && comparison.matches()) {
            return Optional.of("if (%s %s %s)"
                    .formatted(comparison.group(3), MIRRORED.get(comparison.group(2)), comparison.group(1)));
        }
        // What a condition assigns may count as assigned in one branch only.
        return ASSIGNS.matcher(code).find()
                ? Optional.empty()
                : Optional.of("boolean %s = %s;\nif (%s)".formatted(name, code, name));
    }

    private Optional<String> splitDeclaration(VariableTree variable, String code) {
        String declaration = code.substring(0, code.indexOf(" = "));
        boolean mayBeConstant = declaration.startsWith("final ") && !code.contains("(");
        boolean isAlone = declaration.endsWith(" " + variable.getName()) && variable.getInitializer() != null;
        return mayBeConstant || !isAlone
                ? Optional.empty()
                : Optional.of(
                        "%s;\n%s = %s;".formatted(declaration, variable.getName(), text(variable.getInitializer())));
    }

    private Optional<String> rewriteWrite(Tree expression) {
        String code = text(expression);
        if (code.matches("[\\w.]+(\\+\\+|--)")) {
            return Optional.of(code.replace("++", " += 1").replace("--", " -= 1") + ";");
        }
        Tree value = expression instanceof AssignmentTree plain
                ? plain.getExpression()
                : expression instanceof CompoundAssignmentTree compound ? compound.getExpression() : null;
        return Optional.ofNullable(value)
                .map(each -> source.substring(start(expression), start(each)) + "(" + text(each) + ");");
    }

    /** A lambda declares none. */
    private Optional<String> returnType() {
        for (TreePath path = getCurrentPath(); !(path.getLeaf() instanceof LambdaExpressionTree); ) {
            if (path.getLeaf() instanceof MethodTree method) {
                return Optional.of(method.getReturnType().toString());
            }
            path = path.getParentPath();
        }
        return Optional.empty();
    }

    private String text(Tree tree) {
        return source.substring(start(tree), end(tree));
    }

    private int start(Tree tree) {
        return (int) positions.getStartPosition(unit, tree);
    }

    private int end(Tree tree) {
        return (int) positions.getEndPosition(unit, tree);
    }
}
