package io.github.junitpry.internal.debug.value;

import java.util.function.Supplier;

/** A value, or a part of one. A branch reads its children only when they are asked for, so a tree may be huge or cyclic. */
public sealed interface ValueNode {
    /** A value with no parts. Its text is as long as the value's, and a string's has no quotes. */
    record Leaf(Kind kind, CharSequence text) implements ValueNode {}

    /** {@code value} tells when a tree comes back to itself. */
    record Branch(Shape shape, String typeName, Object value, Children children) implements ValueNode {}

    /** What a leaf's text is. */
    enum Kind {
        KEYWORD,
        NUMBER,
        STRING,
        CHARACTER,
        /** What {@code toString} gives. */
        TEXT,
        /** Words of ours, in place of the value. */
        NOTE
    }

    /** How a branch's children belong together. */
    enum Shape {
        ELEMENTS,
        /** Each child is an {@link #ENTRY}. */
        ENTRIES,
        /** A key and a value. */
        ENTRY,
        FIELDS,
        COMPONENTS,
        /** One value in a box that has a name, such as an {@code Optional}. */
        HOLDER,
        /** Fields that matter to few, such as a lambda's or those of the JDK's own machinery. */
        INTERNALS
    }

    /** {@code name} is a field's, or an element's index. */
    record Child(String name, Supplier<ValueNode> node) {}

    /** The children of a branch. Reading them may throw: other threads run on, and asked values run their own code. */
    interface Children extends Iterable<Child> {
        int count();
    }
}
