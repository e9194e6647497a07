package io.github.junitpry.internal.debug.query;

import io.github.junitpry.internal.debug.value.ValueNode;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Set;

/** Compares values by what they show. */
final class ValueNodes {
    private static final int MOST_NODES = 20_000;

    private int room = MOST_NODES;
    private final Set<Object> compared = Collections.newSetFromMap(new IdentityHashMap<>());

    private ValueNodes() {}

    /** False in doubt. */
    static boolean areAlike(ValueNode one, ValueNode other) {
        return new ValueNodes().compare(one, other, 0);
    }

    private boolean compare(ValueNode one, ValueNode other, int depth) {
        if (one instanceof ValueNode.Leaf left && other instanceof ValueNode.Leaf right) {
            return left.kind() == right.kind()
                    && CharSequence.compare(left.text(), right.text()) == 0
                    && !left.text().toString().startsWith("(a large ");
        }
        if (!(one instanceof ValueNode.Branch left && other instanceof ValueNode.Branch right)
                || !left.typeName().equals(right.typeName())
                || depth > 200) {
            return false;
        }
        if (left.shape() == ValueNode.Shape.INTERNALS || !compared.add(left.value())) {
            return true;
        }
        Iterator<ValueNode.Child> others = right.children().iterator();
        for (ValueNode.Child child : left.children()) {
            if (--room < 0
                    || !others.hasNext()
                    || !compare(child.node().get(), others.next().node().get(), depth + 1)) {
                return false;
            }
        }
        return !others.hasNext();
    }
}
