package io.github.junitpry.internal.eval;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import io.github.junitpry.internal.javac.Compilation;
import io.github.junitpry.internal.javac.Javac;
import io.github.junitpry.internal.javac.View;
import io.github.junitpry.internal.text.Statements;
import io.github.junitpry.internal.text.Tokens;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One statement, expression or declaration, as javac parsed it.
 *
 * @param declared the variables that it declares, or its one method or class
 * @param ownBodies the classes that it holds, inside which {@code this} keeps its meaning
 * @param arity a declared method's number of parameters
 */
record Snippet(Form form, String text, List<Declarator> declared, List<Statements.Range> ownBodies, int arity) {
    enum Form {
        /** An expression that is a method call, and so may be void. */
        CALL,
        EXPRESSION,
        VARIABLES,
        STATEMENT,
        METHOD,
        CLASS,
        IMPORT
    }

    record Declarator(String name, boolean initialized) {}

    private static final String AS_EXPRESSION = "class P { Object p = (";
    private static final String AS_STATEMENT = "class P { void p() { ";
    private static final String AS_MEMBER = "class P { ";
    private static final List<String> HEADS = List.of(AS_EXPRESSION, AS_STATEMENT, AS_MEMBER);

    /** A syntax error is thrown as a {@link Refusal}. */
    static Snippet parse(String input, Javac javac, View view) {
        String text = Underscores.rename(input).replaceFirst(";\\s*\\z", "");
        Tokens tokens = Tokens.of(text);
        if (isPlainChain(tokens)) {
            return new Snippet(tokens.last().is(")") ? Form.CALL : Form.EXPRESSION, text, List.of(), List.of(), 0);
        }
        if (tokens.get(0).is("import")) {
            return new Snippet(Form.IMPORT, text, List.of(), List.of(), 0);
        }
        List<String> sources =
                List.of(AS_EXPRESSION + text + "\n); }", AS_STATEMENT + text + "\n; } }", AS_MEMBER + text + "\n; }");
        return javac.compile(view, sources, Map.of(), compilation -> classify(text, compilation));
    }

    /** Most inputs are like {@code a.b(c).d}, with no class body inside. Knowing that saves a run of the parser. */
    private static boolean isPlainChain(Tokens tokens) {
        int at = 0;
        do {
            if (!tokens.get(at).isName()) {
                return false;
            }
            at = tokens.get(at + 1).is("(") ? tokens.partnerOf(at + 1) + 1 : at + 1;
        } while (at > 0 && tokens.get(at++).is("."));
        return at == tokens.size() + 1 && tokens.stream().noneMatch(token -> token.is("{"));
    }

    /** A switch whose arms have no value parses as an expression, and is found out only when it is typed. */
    Snippet asStatement() {
        return new Snippet(Form.STATEMENT, text, declared, ownBodies, arity);
    }

    boolean isInOwnClass(int offset) {
        return ownBodies.stream().anyMatch(body -> body.start() <= offset && offset < body.end());
    }

    private static Snippet classify(String text, Compilation compilation) {
        Refusal furthest = null;
        for (int source = 0; source < HEADS.size(); source++) {
            int wanted = source;
            Optional<Compilation.Problem> problem = compilation.problems().stream()
                    .filter(each -> each.source() == wanted)
                    .findFirst();
            if (problem.isEmpty()) {
                return read(text, compilation, source);
            }
            int offset = Math.min(
                    text.length(), problem.get().offset() - HEADS.get(source).length());
            boolean blamesOurBracket = source == 1
                    && furthest != null
                    && furthest.offset() == offset
                    && furthest.reason().contains("')'")
                    && Statements.openBrackets(Tokens.of(text)) == 0;
            if (furthest == null || offset > furthest.offset() || blamesOurBracket) {
                furthest =
                        new Refusal(offset, problem.get().code(), problem.get().message());
            }
        }
        throw requireNonNull(furthest);
    }

    private static Snippet read(String text, Compilation compilation, int source) {
        CompilationUnitTree unit = compilation.unit(source);
        int shift = HEADS.get(source).length();
        List<Statements.Range> bodies = compilation.findAll(source, ClassTree.class).stream()
                .skip(1)
                .map(path -> (ClassTree) path.getLeaf())
                .flatMap(type -> type.getMembers().stream())
                .map(member -> new Statements.Range(
                        compilation.start(unit, member) - shift, compilation.end(unit, member) - shift))
                .toList();
        List<? extends Tree> members = ((ClassTree) unit.getTypeDecls().get(0)).getMembers();
        if (source == 0) {
            Tree value = ((VariableTree) members.get(0)).getInitializer();
            boolean isCall =
                    value instanceof ParenthesizedTree outer && outer.getExpression() instanceof MethodInvocationTree;
            return new Snippet(isCall ? Form.CALL : Form.EXPRESSION, text, List.of(), bodies, 0);
        }
        List<? extends Tree> trees =
                source == 1 ? ((MethodTree) members.get(0)).getBody().getStatements() : members;
        Tree first = trees.isEmpty() ? unit : trees.get(0);
        if (first instanceof ClassTree type) {
            return new Snippet(
                    Form.CLASS,
                    text,
                    List.of(new Declarator(type.getSimpleName().toString(), true)),
                    bodies,
                    0);
        }
        if (first instanceof MethodTree method) {
            List<Declarator> name = List.of(new Declarator(method.getName().toString(), true));
            return new Snippet(
                    Form.METHOD, text, name, bodies, method.getParameters().size());
        }
        List<Declarator> variables = trees.stream()
                .filter(VariableTree.class::isInstance)
                .map(VariableTree.class::cast)
                .map(variable -> new Declarator(variable.getName().toString(), variable.getInitializer() != null))
                .toList();
        return first instanceof VariableTree
                ? new Snippet(Form.VARIABLES, withoutFieldModifiers(text), variables, bodies, 0)
                : new Snippet(Form.STATEMENT, text, List.of(), bodies, 0);
    }

    /** Lets a field be pasted from a class. */
    private static String withoutFieldModifiers(String text) {
        StringBuilder local = new StringBuilder(text);
        Tokens.of(text).stream()
                .takeWhile(
                        token -> token.is("public", "protected", "private", "static", "final", "volatile", "transient"))
                .forEach(token -> local.replace(
                        token.start(), token.end(), " ".repeat(token.text().length())));
        return local.toString();
    }
}
