package io.github.junitpry.internal.prompt.draw;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.value.Literals;
import io.github.junitpry.internal.debug.value.ValueNode;
import io.github.junitpry.internal.debug.value.ValueNode.Branch;
import io.github.junitpry.internal.debug.value.ValueNode.Child;
import io.github.junitpry.internal.debug.value.ValueNode.Leaf;
import io.github.junitpry.internal.debug.value.ValueNode.Shape;
import io.github.junitpry.internal.debug.value.ValueTree;
import io.github.junitpry.internal.java.context.GeneratedNames;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Set;

/** Draws a value tree. It reads no more of the tree than it shows. */
public final class ValuePrinter {
    /** The characters that a result gets. */
    private static final int FULL = 10_000;

    /** The characters that a value gets in a list of several. */
    private static final int BRIEF = 200;

    private static final int MAX_ELEMENTS = 200;
    private static final int MAX_DEPTH = 12;

    private final Layout out = new Layout();
    private final Set<Object> enclosing = Collections.newSetFromMap(new IdentityHashMap<>());
    private int room;
    private boolean isTerse;
    private int objectsOpen;

    private ValuePrinter(int room) {
        this.room = room;
    }

    public static Text full(ValueNode value) {
        return print(value, FULL);
    }

    public static Text brief(ValueNode value) {
        return print(value, BRIEF);
    }

    public static Text nested(ValueNode value, int room) {
        return print(value, room);
    }

    /** For a row of many. An object inside an object is only named, so that the outer one's own fields get their turn. */
    public static Text terse(ValueNode value, int room) {
        ValuePrinter printer = new ValuePrinter(room);
        printer.isTerse = true;
        printer.node(value, true, 0);
        return printer.out.onOneLine();
    }

    private static Text print(ValueNode value, int room) {
        ValuePrinter printer = new ValuePrinter(room);
        printer.node(value, true, 0);
        return printer.out.onOneLine();
    }

    /** As {@link #full}, over indented lines where one would be too wide. {@code used} columns of the first are taken. */
    public static Text laidOut(ValueNode value, int columns, int used) {
        ValuePrinter printer = new ValuePrinter(FULL);
        printer.node(value, true, 0);
        return printer.out.within(columns, used);
    }

    private void node(ValueNode node, boolean quotes, int depth) {
        if (node instanceof Leaf leaf) {
            leaf(leaf, quotes);
            return;
        }
        Branch branch = (Branch) node;
        boolean isObject = branch.shape() == Shape.FIELDS;
        if (branch.shape() == Shape.INTERNALS || (isTerse && isObject && objectsOpen > 0)) {
            add(Style.TYPE, branch.typeName());
        } else if (depth >= MAX_DEPTH || !enclosing.add(branch.value())) {
            add(Style.NOTE, enclosing.contains(branch.value()) ? "(cycle)" : "... (too deep)");
        } else {
            objectsOpen += isObject ? 1 : 0;
            try {
                branch(branch, quotes, depth);
            } catch (Exception | LinkageError | AssertionError | VirtualMachineError e) {
                leaf(ValueTree.unreadable(branch.value(), e), quotes);
            } finally {
                enclosing.remove(branch.value());
                objectsOpen -= isObject ? 1 : 0;
            }
        }
    }

    private void leaf(Leaf leaf, boolean quotes) {
        CharSequence text = leaf.text();
        int end = leaf.kind() == ValueNode.Kind.NOTE ? text.length() : Math.min(text.length(), Math.max(room, 20));
        boolean splitsPair = end < text.length() && Character.isLowSurrogate(text.charAt(end));
        String shown = text.subSequence(0, splitsPair ? end - 1 : end).toString();
        switch (leaf.kind()) {
            case STRING -> add(Style.STRING, quotes ? Literals.quote(shown, '"') : shown);
            case CHARACTER -> add(Style.STRING, quotes ? Literals.quote(shown, '\'') : shown);
            case KEYWORD -> add(Style.KEYWORD, shown);
            case NUMBER -> add(Style.NUMBER, shown);
            case NOTE -> add(Style.NOTE, shown);
            case TEXT -> {
                String plain = shown.contains("$$In") ? GeneratedNames.hide(shown) : shown;
                String written =
                        isTerse && (plain.isBlank() || plain.contains("\n")) ? Literals.quote(plain, '"') : plain;
                out.addGrouped(written);
                room -= written.length();
            }
        }
        if (shown.length() < text.length()) {
            add(Style.NOTE, isTerse ? "..." : "... (cut short: " + text.length() + " characters)");
        }
    }

    /** Records and holders read as their own {@code toString} would, which quotes nothing. */
    private void branch(Branch branch, boolean quotes, int depth) {
        Shape shape = branch.shape();
        boolean hasBraces = shape == Shape.ENTRIES || shape == Shape.FIELDS;
        boolean namesChildren = shape == Shape.FIELDS || shape == Shape.COMPONENTS;
        Iterator<Child> children = branch.children().iterator();
        add(namesChildren ? Style.TYPE : Style.PLAIN, namesChildren || shape == Shape.HOLDER ? branch.typeName() : "");
        if (isBare(branch)) {
            children(branch, children, quotes, depth);
            return;
        }
        out.open(hasBraces ? "{" : "[");
        room -= 1;
        try {
            children(branch, children, quotes, depth);
        } finally {
            out.close(hasBraces ? "}" : "]");
            room -= 1;
        }
    }

    private static boolean isBare(Branch branch) {
        return branch.shape() == Shape.ENTRY || branch.typeName().isEmpty();
    }

    private void children(Branch branch, Iterator<Child> children, boolean quotes, int depth) {
        Shape shape = branch.shape();
        boolean isBare = isBare(branch);
        boolean namesChildren = shape == Shape.FIELDS || shape == Shape.COMPONENTS;
        for (int count = 0; children.hasNext(); count++) {
            if (count > 0 && isBare) {
                add(Style.PLAIN, shape == Shape.ENTRY ? "=" : ", ");
            } else if (count > 0) {
                out.nextItem();
                room -= ", ".length();
            }
            if (!isBare && (count == MAX_ELEMENTS || room <= 0)) {
                add(
                        Style.NOTE,
                        isTerse && namesChildren
                                ? "..."
                                : "... (cut short: " + branch.children().count() + " in all)");
                break;
            }
            Child child = children.next();
            add(Style.PLAIN, namesChildren ? child.name() + "=" : "");
            node(
                    child.node().get(),
                    quotes && shape != Shape.COMPONENTS && shape != Shape.HOLDER,
                    shape == Shape.ENTRIES ? depth : depth + 1);
        }
    }

    private void add(Style style, String text) {
        out.add(style, text);
        room -= text.length();
    }
}
