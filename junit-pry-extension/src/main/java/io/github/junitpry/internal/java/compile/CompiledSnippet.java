package io.github.junitpry.internal.java.compile;

import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import io.github.junitpry.internal.java.context.InputContext;
import io.github.junitpry.internal.java.input.CompileError;
import io.github.junitpry.internal.java.input.Snippet;
import io.github.junitpry.internal.java.javac.AccessLevel;
import io.github.junitpry.internal.java.javac.Compilation;
import io.github.junitpry.internal.java.javac.JavaType;
import io.github.junitpry.internal.java.javac.TypeMirrors;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/**
 * The result of compiling a snippet.
 *
 * @param types the type of the expression, or of each declared variable; none for a void call or a statement
 * @param constants the indexes of the declared variables that are constants
 * @param asserts whether it is a call of one of AssertJ's checks
 */
public record CompiledSnippet(
        Wrapper wrapper,
        Map<String, byte[]> classFiles,
        List<JavaType> types,
        Set<Integer> constants,
        boolean asserts) {
    /** Tries each {@link AccessLevel}, narrowest first. If none compiles, the error is that of the widest. */
    public static CompiledSnippet of(Snippet snippet, InputContext context) {
        try {
            return inAnyForm(context.view(), snippet, context);
        } catch (CompileError narrow) {
            try {
                return inAnyForm(AccessLevel.OPEN, snippet, context);
            } catch (CompileError open) {
                if (open.code().contains("unreported.exception") || open.code().contains("incompatible.thrown.types")) {
                    return inAnyForm(AccessLevel.UNCHECKED, snippet, context);
                }
                throw open;
            }
        }
    }

    private static CompiledSnippet inAnyForm(AccessLevel view, Snippet snippet, InputContext context) {
        Snippet.Form first = switch (snippet.form()) {
            case SWITCH -> Snippet.Form.EXPRESSION;
            case STATEMENT -> snippet.declared().isEmpty() ? Snippet.Form.STATEMENT : Snippet.Form.BINDINGS;
            default -> snippet.form();
        };
        try {
            return in(view, snippet.as(first), context);
        } catch (CompileError refusal) {
            if (first != snippet.form()) {
                return in(view, snippet.as(Snippet.Form.STATEMENT), context);
            }
            if (first == Snippet.Form.EXPRESSION && refusal.code().contains("cant.infer.local.var")) {
                return asObject(view, snippet, context, refusal);
            }
            if (first == Snippet.Form.MEMBERS && refusal.code().matches(".*(non-static|encl|generic.throwable).*")) {
                return in(view, snippet.as(Snippet.Form.STATIC_MEMBERS), context);
            }
            throw refusal;
        }
    }

    private static CompiledSnippet asObject(
            AccessLevel view, Snippet snippet, InputContext context, CompileError ofVar) {
        try {
            return in(view, snippet.as(Snippet.Form.OBJECT), context);
        } catch (CompileError refusal) {
            // A lambda alone lacks a type, which the first message says better.
            throw refusal.offset() == 0 && refusal.reason().contains("functional interface") ? ofVar : refusal;
        }
    }

    private static CompiledSnippet in(AccessLevel view, Snippet snippet, InputContext context) {
        Wrapper wrapper = new Wrapper(snippet, context, view);
        return context.javac()
                .compile(view, List.of(wrapper.source()), WrapperSuperclasses.of(wrapper), compilation -> {
                    refuseProblems(compilation, wrapper);
                    compilation.analyze();
                    refuseProblems(compilation, wrapper);
                    List<TreePath> statements = statementsOfRun(compilation);
                    List<JavaType> types = typesOf(statements, snippet, compilation);
                    boolean asserts = snippet.form() == Snippet.Form.CALL && asserts(callIn(statements), compilation);
                    List<VariableElement> variables = variablesOf(statements, compilation);
                    Set<Integer> constants = IntStream.range(0, variables.size())
                            .filter(i -> variables.get(i).getConstantValue() != null)
                            .boxed()
                            .collect(Collectors.toSet());
                    Map<String, byte[]> classFiles = compilation.generate();
                    refuseProblems(compilation, wrapper);
                    return new CompiledSnippet(wrapper, classFiles, types, constants, asserts);
                });
    }

    private static void refuseProblems(Compilation compilation, Wrapper wrapper) {
        compilation.problems().stream().findFirst().ifPresent(problem -> {
            throw new CompileError(wrapper.original(problem.offset()), problem.code(), problem.message());
        });
    }

    private static List<TreePath> statementsOfRun(Compilation compilation) {
        for (TreePath path : compilation.findAll(0, MethodTree.class)) {
            if (path.getLeaf() instanceof MethodTree method && method.getName().contentEquals(Wrapper.RUN)) {
                TreePath body = new TreePath(path, method.getBody());
                return method.getBody().getStatements().stream()
                        .map(each -> new TreePath(body, each))
                        .toList();
            }
        }
        return List.of();
    }

    private static TreePath callIn(List<TreePath> statements) {
        return new TreePath(
                statements.get(0), ((ExpressionStatementTree) statements.get(0).getLeaf()).getExpression());
    }

    private static List<JavaType> typesOf(List<TreePath> statements, Snippet snippet, Compilation compilation) {
        if (snippet.form() == Snippet.Form.CALL) {
            TypeMirror type = compilation.trees().getTypeMirror(callIn(statements));
            return type.getKind() == TypeKind.VOID ? List.of() : List.of(TypeMirrors.typeOf(type, compilation));
        }
        if (snippet.form() == Snippet.Form.OBJECT) {
            TreePath value = new TreePath(
                    statements.get(0), ((VariableTree) statements.get(0).getLeaf()).getInitializer());
            return List.of(TypeMirrors.typeOf(compilation.trees().getTypeMirror(value), compilation));
        }
        return variablesOf(statements, compilation).stream()
                .map(variable -> TypeMirrors.typeOf(variable.asType(), compilation))
                .toList();
    }

    private static List<VariableElement> variablesOf(List<TreePath> statements, Compilation compilation) {
        return statements.stream()
                .filter(path -> path.getLeaf() instanceof VariableTree variable
                        && !variable.getName().isEmpty())
                .map(path -> (VariableElement) compilation.trees().getElement(path))
                .toList();
    }

    /** {@code assertThat(x)} alone checks nothing; {@code assertThatThrownBy} does. */
    private static boolean asserts(TreePath call, Compilation compilation) {
        Element method = compilation.trees().getElement(call);
        TypeMirror result = compilation.trees().getTypeMirror(call);
        TypeElement assertion = compilation.elements().getTypeElement("org.assertj.core.api.Assert");
        if (method == null || assertion == null || method.getSimpleName().contentEquals("assertThat")) {
            return false;
        }
        Types types = compilation.types();
        boolean endsChain = result.getKind() == TypeKind.VOID
                || result.toString().startsWith("org.assertj.core.api.ThrowableAssertAlternative");
        return endsChain
                ? compilation
                        .elements()
                        .getPackageOf(method)
                        .getQualifiedName()
                        .toString()
                        .startsWith("org.assertj.")
                : types.isSubtype(result, types.erasure(assertion.asType()));
    }
}
