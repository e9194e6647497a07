package io.github.junitpry.internal.debug.edit;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The possible side effects of a piece of source, judged by the names in it.
 *
 * @param written the variables that it declares or assigns; for an element or a field, the last name before it
 * @param called the methods that it calls, and {@code new} if it calls a constructor. The links of an assertion's
 *     chain are left out.
 */
public record CodeEffects(Set<String> written, Set<String> called) {
    static CodeEffects of(Tree code) {
        CodeEffects effects = new CodeEffects(new HashSet<>(), new HashSet<>());
        new TreeScanner<@Nullable Void, @Nullable Void>() {
            @Override
            public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
                if (tree != null) {
                    effects.add(tree);
                }
                return super.scan(tree, null);
            }
        }.scan(code, null);
        return effects;
    }

    private void add(Tree tree) {
        if (tree instanceof VariableTree variable) {
            written.add(variable.getName().toString());
        } else if (tree instanceof AssignmentTree assignment) {
            written.add(nameOf(assignment.getVariable()));
        } else if (tree instanceof CompoundAssignmentTree assignment) {
            written.add(nameOf(assignment.getVariable()));
        } else if (tree instanceof UnaryTree step && tree.getKind().name().endsWith("CREMENT")) {
            written.add(nameOf(step.getExpression()));
        } else if (tree instanceof MethodInvocationTree call && !isAssertion(call)) {
            called.add(nameOf(call.getMethodSelect()));
        } else if (tree instanceof MemberReferenceTree reference) {
            called.add(reference.getName().toString());
        } else if (tree instanceof NewClassTree) {
            called.add("new");
        }
    }

    static boolean isAssertion(MethodInvocationTree call) {
        return nameOf(call.getMethodSelect()).startsWith("assert")
                || (call.getMethodSelect() instanceof MemberSelectTree link
                        && link.getExpression() instanceof MethodInvocationTree earlier
                        && isAssertion(earlier));
    }

    private static String nameOf(Tree tree) {
        if (tree instanceof ArrayAccessTree element) {
            return nameOf(element.getExpression());
        }
        if (tree instanceof ParenthesizedTree brackets) {
            return nameOf(brackets.getExpression());
        }
        return tree instanceof MemberSelectTree member ? member.getIdentifier().toString() : tree.toString();
    }
}
