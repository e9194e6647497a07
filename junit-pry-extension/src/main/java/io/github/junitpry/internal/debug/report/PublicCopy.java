package io.github.junitpry.internal.debug.report;

import io.github.junitpry.internal.base.text.SecretMask;
import io.github.junitpry.internal.debug.answer.Difference;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.answer.NamedValue;
import io.github.junitpry.internal.debug.answer.RankedLine;
import io.github.junitpry.internal.debug.answer.SourceLine;
import io.github.junitpry.internal.debug.value.ValueNode;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Copies an explanation without its secrets, and without any hold on the test's objects. */
public final class PublicCopy {
    /** More than a row shows, so that a secret is masked before its text is cut. */
    private static final int LONGEST_TEXT = 2000;

    private static final int NODES_OF_A_VALUE = 60;
    private static final ValueNode MASKED = new ValueNode.Leaf(ValueNode.Kind.NOTE, SecretMask.MASK);

    private record Copied(List<ValueNode.Child> shown, int count) implements ValueNode.Children {
        @Override
        public Iterator<ValueNode.Child> iterator() {
            return shown.iterator();
        }
    }

    private final SecretMask secrets;
    private int room;

    public PublicCopy(SecretMask secrets) {
        this.secrets = secrets;
    }

    public Explanation of(Explanation explanation) {
        return new Explanation(
                of(explanation.difference()),
                explanation.trail().stream().map(this::of).toList(),
                explanation.gap(),
                explanation.related().stream().map(this::of).toList(),
                explanation.suspects().stream()
                        .map(suspect -> new Explanation.Suspect(of(suspect.row()), suspect.facts()))
                        .toList(),
                explanation.since(),
                explanation.notes(),
                explanation.ranked().stream()
                        .map(line -> new RankedLine(
                                line.className(),
                                line.method(),
                                line.path(),
                                line.line(),
                                secrets.inSource(line.source()),
                                line.isChanged(),
                                line.weight()))
                        .toList());
    }

    private Difference of(Difference difference) {
        boolean isCount = difference.kind() == Difference.Kind.SIZE || difference.kind() == Difference.Kind.CALL_COUNT;
        boolean isSecret = !isCount
                && (SecretMask.isSecretExpression(difference.path())
                        || (difference.kind() == Difference.Kind.JSON
                                && SecretMask.isSecretExpression(difference.detail())));
        ValueNode actual = difference.actual();
        ValueNode expected = difference.expected();
        return new Difference(
                difference.kind(),
                secrets.inSource(difference.path()),
                actual == null ? null : value(actual, isSecret),
                expected == null ? null : value(expected, isSecret),
                difference.kind() == Difference.Kind.THROWN ? text(difference.detail()) : difference.detail(),
                difference.types());
    }

    private Explanation.Row of(Explanation.Row row) {
        SourceLine line = row.line();
        return new Explanation.Row(
                new SourceLine(
                        line.origin(),
                        line.moment(),
                        line.at(),
                        line.path(),
                        secrets.inSource(line.source()),
                        line.thread(),
                        line.isChanged()),
                row.role(),
                row.inputs().stream()
                        .map(input -> new NamedValue(
                                secrets.inSource(input.name()),
                                value(input.value(), SecretMask.isSecretExpression(input.name()))))
                        .toList(),
                row.through(),
                row.foldedBefore());
    }

    private String text(CharSequence text) {
        return secrets.inValue(
                text.subSequence(0, Math.min(text.length(), LONGEST_TEXT)).toString());
    }

    private ValueNode value(ValueNode value, boolean isSecret) {
        room = NODES_OF_A_VALUE;
        return copy(value, isSecret);
    }

    private ValueNode copy(ValueNode value, boolean isSecret) {
        room--;
        if (value instanceof ValueNode.Leaf leaf) {
            // That a secret is null, or that a check of one is false, gives nothing away.
            return leaf.kind() == ValueNode.Kind.KEYWORD
                    ? leaf
                    : isSecret ? MASKED : new ValueNode.Leaf(leaf.kind(), text(leaf.text()));
        }
        ValueNode.Branch branch = (ValueNode.Branch) value;
        List<ValueNode.Child> children = new ArrayList<>();
        try {
            boolean followsSecretKey = false;
            for (ValueNode.Child child :
                    branch.shape() == ValueNode.Shape.INTERNALS ? List.<ValueNode.Child>of() : branch.children()) {
                ValueNode node = room > 0 ? child.node().get() : new ValueNode.Leaf(ValueNode.Kind.NOTE, "...");
                boolean isLast = room <= 0;
                ValueNode copied = copy(node, isSecret || followsSecretKey || SecretMask.isSecretName(child.name()));
                children.add(new ValueNode.Child(child.name(), () -> copied));
                followsSecretKey = branch.shape() == ValueNode.Shape.ENTRY
                        && node instanceof ValueNode.Leaf key
                        && SecretMask.isSecretName(key.text().toString());
                if (isLast) {
                    break;
                }
            }
            return new ValueNode.Branch(
                    branch.shape(),
                    branch.typeName(),
                    children,
                    new Copied(children, branch.children().count()));
        } catch (RuntimeException changedMeanwhile) {
            return new ValueNode.Leaf(ValueNode.Kind.NOTE, "(a " + branch.typeName() + " that cannot be read)");
        }
    }
}
