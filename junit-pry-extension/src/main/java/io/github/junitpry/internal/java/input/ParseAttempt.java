package io.github.junitpry.internal.java.input;

import com.sun.source.tree.AssertTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.EmptyStatementTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.util.TreePath;
import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.java.input.Snippet.Form;
import io.github.junitpry.internal.java.javac.Compilation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to parse the rest of an input as one kind of Java, with a semicolon appended. Offsets are relative to the
 * input.
 */
final class ParseAttempt {
    enum Kind {
        STATEMENTS("class $$P { void p() { ", "} }"),
        EXPRESSION("class $$P { Object p = ", "}"),
        MEMBERS("class $$P { ", "}"),
        IMPORT("", "");

        static final List<Kind> OF_CODE = List.of(STATEMENTS, EXPRESSION, MEMBERS);

        private final String head;
        private final String tail;

        Kind(String head, String tail) {
            this.head = head;
            this.tail = tail;
        }

        String source(String rest) {
            return head + rest + "\n;" + tail;
        }
    }

    private final Kind kind;
    private final Compilation compilation;
    private final int source;
    private final String text;
    private final int from;
    private final int lastTokenEnd;
    private final @Nullable CompileError error;

    ParseAttempt(Kind kind, Compilation compilation, int source, String text, int from, Tokens tokens) {
        this.kind = kind;
        this.compilation = compilation;
        this.source = source;
        this.text = text;
        this.from = from;
        this.lastTokenEnd = tokens.last().end();
        this.error = compilation.problems().stream()
                .filter(problem -> problem.source() == source)
                .findFirst()
                .map(problem -> new CompileError(inInput(problem.offset()), problem.code(), problem.message()))
                .or(this::missingBody)
                .orElse(null);
    }

    /** The added semicolon would pass for the body of an {@code if}, a loop or a method. */
    private Optional<CompileError> missingBody() {
        boolean lacksStatement = all(EmptyStatementTree.class)
                .anyMatch(path -> start(path.getLeaf()) > text.length()
                        && !(path.getParentPath().getLeaf() instanceof BlockTree));
        boolean lacksBlock = all(MethodTree.class)
                .anyMatch(
                        path -> ((MethodTree) path.getLeaf()).getBody() == null && end(path.getLeaf()) > text.length());
        return lacksStatement || lacksBlock
                ? Optional.of(new CompileError(text.length(), "body", "a body has to follow"))
                : Optional.empty();
    }

    /** Why there are no snippets. */
    CompileError error() {
        return error != null
                ? error
                : new CompileError(from, "other", "this is no statement, expression or declaration");
    }

    /** Whether the parser failed only for want of more text. */
    boolean endsEarly() {
        if (error == null) {
            return false;
        }
        return error.offset() >= lastTokenEnd
                || (error.code().contains("try.without")
                        && all(TryTree.class)
                                .map(TreePath::getLeaf)
                                .anyMatch(tree -> start(tree) == error.offset() && end(tree) >= lastTokenEnd));
    }

    /** Those at the start that end before any error. A switch stands alone, because it has a second reading. */
    List<Snippet> snippets() {
        List<Snippet> found = new ArrayList<>();
        List<Tree> open = new ArrayList<>();
        for (Tree tree : trees()) {
            int end = end(tree);
            if (end <= from
                    || (error != null && error.offset() < end)
                    || (!found.isEmpty() && tree instanceof SwitchTree)) {
                break;
            }
            open.add(tree);
            char last = end > text.length() ? ';' : text.charAt(end - 1);
            boolean needsSemicolon = tree instanceof VariableTree
                    || tree instanceof ExpressionStatementTree
                    || tree instanceof ThrowTree
                    || tree instanceof ReturnTree
                    || tree instanceof AssertTree;
            if (last == ';' || (last == '}' && !needsSemicolon)) {
                Snippet snippet = snippetOf(open);
                if (snippet == null) {
                    break;
                }
                found.add(snippet);
                open.clear();
                if (kind != Kind.STATEMENTS && snippet.form() != Form.MEMBERS) {
                    break;
                }
            }
        }
        return found;
    }

    private List<? extends Tree> trees() {
        CompilationUnitTree unit = compilation.unit(source);
        if (kind == Kind.IMPORT) {
            return unit.getImports();
        }
        List<? extends Tree> members = ((ClassTree) unit.getTypeDecls().get(0)).getMembers();
        return kind == Kind.STATEMENTS ? ((MethodTree) members.get(0)).getBody().getStatements() : members;
    }

    /** {@code trees} are the variables of one declaration, or one other tree. Null if this reading does not take it. */
    private @Nullable Snippet snippetOf(List<Tree> trees) {
        Tree tree = trees.get(0);
        int start = Math.max(from, start(tree));
        int end = end(trees.get(trees.size() - 1));
        String code = end > text.length()
                ? text.substring(Math.min(start, lastTokenEnd), lastTokenEnd)
                : text.substring(start, text.charAt(end - 1) == ';' ? end - 1 : end);
        if (kind == Kind.EXPRESSION) {
            return trees.size() > 1
                    ? null
                    : snippet(formOf(((VariableTree) tree).getInitializer()), code, start, List.of());
        }
        if (tree instanceof VariableTree first) {
            List<Snippet.Declarator> variables = trees.stream()
                    .filter(VariableTree.class::isInstance)
                    .map(VariableTree.class::cast)
                    .filter(variable -> !variable.getName().isEmpty())
                    .<Snippet.Declarator>map(variable ->
                            new Snippet.Variable(variable.getName().toString(), variable.getInitializer() != null))
                    .toList();
            // So a field can be pasted from a class.
            return snippet(
                    Form.VARIABLES,
                    withModifiers(code, start, first.getModifiers(), word -> word.equals("final") ? word : ""),
                    start,
                    variables);
        }
        if (trees.size() > 1) {
            return null;
        }
        if (tree instanceof ClassTree type) {
            return member(code, type.getSimpleName().toString(), null, type.getModifiers(), start);
        }
        if (tree instanceof MethodTree method) {
            // It becomes public, so that it may override any method of the class. Whether it does is of no account.
            String inClass = withModifiers(
                    code.replaceFirst("^@Override\\b", " ".repeat("@Override".length())),
                    start,
                    method.getModifiers(),
                    word -> word.matches("default|private|protected|public") ? "" : word);
            return member(
                    method.getBody() == null ? inClass + ";" : inClass,
                    method.getName().toString(),
                    method.getParameters().stream()
                            .map(parameter -> String.valueOf(parameter.getType()))
                            .toList(),
                    method.getModifiers(),
                    start);
        }
        if (kind == Kind.MEMBERS || tree instanceof EmptyStatementTree) {
            return null;
        }
        Form form = tree instanceof ExpressionStatementTree statement
                ? formOf(statement.getExpression())
                : tree instanceof ImportTree ? Form.IMPORT : tree instanceof SwitchTree ? Form.SWITCH : Form.STATEMENT;
        return snippet(form, code, start, negatedBindings(tree));
    }

    /** Those of {@code if (!(x instanceof T t)) throw …} and the like, which may be in scope after the statement. */
    private List<Snippet.Declarator> negatedBindings(Tree statement) {
        Tree condition = statement instanceof IfTree choice
                ? choice.getCondition()
                : statement instanceof WhileLoopTree loop ? loop.getCondition() : null;
        return condition == null
                ? List.of()
                : all(BindingPatternTree.class)
                        .filter(path ->
                                StreamSupport.stream(path.spliterator(), false).anyMatch(condition::equals))
                        .filter(path -> StreamSupport.stream(path.spliterator(), false)
                                .anyMatch(tree -> tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT))
                        .map(path -> ((BindingPatternTree) path.getLeaf())
                                .getVariable()
                                .getName()
                                .toString())
                        .filter(name -> !name.isEmpty())
                        .<Snippet.Declarator>map(name -> new Snippet.Variable(name, true))
                        .toList();
    }

    private static Form formOf(Tree expression) {
        return expression instanceof MethodInvocationTree ? Form.CALL : Form.EXPRESSION;
    }

    private Snippet member(
            String code, String name, @Nullable List<String> parameters, ModifiersTree modifiers, int start) {
        boolean isStatic = modifiers.getFlags().contains(Modifier.STATIC);
        return snippet(Form.MEMBERS, code, start, List.of(new Snippet.Declaration(name, parameters, start, isStatic)));
    }

    private String withModifiers(String code, int start, ModifiersTree modifiers, UnaryOperator<String> replacement) {
        StringBuilder changed = new StringBuilder(code);
        for (Token token : Tokens.of(code.substring(0, Math.max(0, end(modifiers) - start)))) {
            String word = replacement.apply(token.text());
            changed.replace(
                    token.start(), token.end(), word + " ".repeat(token.text().length() - word.length()));
        }
        return changed.toString();
    }

    private Snippet snippet(Form form, String code, int start, List<Snippet.Declarator> declared) {
        Predicate<Tree> isInside = tree -> start(tree) >= start && start(tree) < start + code.length();
        boolean hasBlocks = code.contains("{");
        List<Tree> members = (hasBlocks ? all(ClassTree.class).skip(1) : Stream.<TreePath>empty())
                .<Tree>flatMap(path -> ((ClassTree) path.getLeaf()).getMembers().stream())
                .filter(isInside)
                .toList();
        List<Snippet.Range> bodies = members.stream()
                .map(member -> new Snippet.Range(start(member), end(member)))
                .toList();
        Set<String> resources = (hasBlocks ? all(TryTree.class) : Stream.<TreePath>empty())
                .<Tree>flatMap(path -> ((TryTree) path.getLeaf()).getResources().stream())
                .filter(resource -> resource instanceof IdentifierTree && isInside.test(resource))
                .map(Tree::toString)
                .collect(Collectors.toSet());
        return new Snippet(
                form,
                code,
                start,
                declared,
                bodies,
                members.stream().flatMap(this::narrowAccessOf).toList(),
                resources);
    }

    private Stream<Snippet.Range> narrowAccessOf(Tree member) {
        if (!(member instanceof MethodTree method)
                || method.getReturnType() == null
                || !Collections.disjoint(method.getModifiers().getFlags(), Set.of(Modifier.PUBLIC, Modifier.PRIVATE))) {
            return Stream.empty();
        }
        int start = start(method);
        return Stream.of(Tokens.of(text.substring(start, Math.max(start, end(method.getModifiers())))).stream()
                .filter(token -> token.is("protected"))
                .map(token -> new Snippet.Range(start + token.start(), start + token.end()))
                .findFirst()
                .orElse(new Snippet.Range(start, start)));
    }

    private Stream<TreePath> all(Class<? extends Tree> type) {
        return compilation.findAll(source, type).stream();
    }

    private int start(Tree tree) {
        return inInput(compilation.start(compilation.unit(source), tree));
    }

    private int end(Tree tree) {
        int end = compilation.end(compilation.unit(source), tree);
        return end < 0 ? -1 : inInput(end);
    }

    private int inInput(int offset) {
        return offset - kind.head.length() + from;
    }
}
